import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { bagOf } from '../../src/text/tokenizer.js';

export interface OpenAiRequest {
  model: string;
  input?: string[];
  dimensions?: number;
  encoding_format?: string;
  messages?: { role: string; content: string }[];
}

const KEY = 'key-for-tests';

/** A loopback stand-in for the embeddings and chat routes. It counts a token for each byte of input. */
export class OpenAiServer {
  readonly requests: OpenAiRequest[] = [];
  /** By default, texts that share words get similar vectors. */
  embed = (text: string, dimensions = 16): unknown => {
    const vector = new Array<number>(dimensions).fill(0.01);
    for (const term of bagOf(text).terms) vector[(term >>> 0) % dimensions]! += 1;
    return vector;
  };
  /** The most inputs that one request may hold, and the status that refuses more. */
  limit = { inputs: 2048, status: 400 };
  chat: (prompt: string) => string | null = () => '';
  /** Handlers that take the place of the next requests' usual answers. */
  readonly faults: ((response: ServerResponse) => void)[] = [];
  private readonly server = createServer(
    (request, response) => void this.answer(request, response),
  );

  static async start(): Promise<OpenAiServer> {
    const started = new OpenAiServer();
    await once(started.server.listen(0, '127.0.0.1'), 'listening');
    return started;
  }

  get env(): Record<string, string> {
    const { port } = this.server.address() as AddressInfo;
    return { OPENAI_BASE_URL: `http://127.0.0.1:${port}/v1`, OPENAI_API_KEY: KEY };
  }

  fail(status: number, body: unknown = {}, times = 1): void {
    for (let left = times; left > 0; left--)
      this.faults.push((response) => send(response, status, body));
  }

  async stop(): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private async answer(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const request = (await json(incoming)) as OpenAiRequest;
    this.requests.push(request);
    const refuse = (status: number, message: string) =>
      send(response, status, { error: { message } });
    const fault = this.faults.shift();
    if (fault) return fault(response);
    const { authorization } = incoming.headers;
    if (authorization !== `Bearer ${KEY}`) return refuse(401, `Incorrect key: ${authorization}`);

    const texts = request.input ?? request.messages!.map(({ content }) => content);
    const sizes = texts.map((text) => Buffer.byteLength(text));
    const usage = { total_tokens: sizes.reduce((a, b) => a + b, 0) };
    if (texts.some((text) => /<\|endoftext\|>|\p{Surrogate}/u.test(text)))
      return refuse(400, 'Bad text');
    if (incoming.url === '/v1/chat/completions') {
      return send(response, 200, {
        choices: [{ message: { content: this.chat(texts.at(-1)!) } }],
        usage,
      });
    }
    if (incoming.url !== '/v1/embeddings') return refuse(404, 'No such route');
    if (texts.length > this.limit.inputs || usage.total_tokens > 300_000)
      return refuse(this.limit.status, 'Request too large');
    if (sizes.some((size) => size === 0 || size > 8192))
      return refuse(400, 'Input empty or too long');
    // Always floats, as some compatible servers answer, and in an order that only `index` undoes.
    const data = texts.map((text, index) => ({
      index,
      embedding: this.embed(text, request.dimensions),
    }));
    send(response, 200, { data: data.reverse(), usage });
  }
}

function send(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { 'content-type': 'application/json', 'retry-after-ms': '1' });
  response.end(JSON.stringify(body));
}
