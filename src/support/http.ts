import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { UserError } from './errors.js';

/** Resolves to true if it answered the request. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

const CLOSE_GRACE_MS = 6000;

export function reply(
  response: ServerResponse,
  status: number,
  body: string,
  headers: Record<string, string> = {},
): true {
  const defaults = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };
  response.writeHead(status, { ...defaults, ...headers }).end(body);
  return true;
}

export function pathOf(request: IncomingMessage): string {
  return request.url?.split('?')[0] ?? '/';
}

/** Undefined if the body is too large, or was cut short. */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<string | undefined> {
  return new Promise((resolve) => {
    if (Number(request.headers['content-length']) > maxBytes) return resolve(undefined);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBytes) chunks.push(chunk);
      else resolve(undefined);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', () => resolve(undefined));
  });
}

export function isSameSecret(given: string | null | undefined, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given ?? ''), digest(secret));
}

/** A server for one handler, where Probot is not running. */
export async function listen(host: string, port: number, handler: Handler): Promise<Server> {
  const server = createServer((request, response) => {
    handler(request, response).then(
      (isAnswered) => isAnswered || reply(response, 404, 'Not found\n'),
      () => response.destroy(),
    );
  });
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw listenFailure(error, host, port);
  });
  return server;
}

export function listenFailure(error: unknown, host: string, port: number): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  const cure = ['EADDRINUSE', 'EACCES'].includes(code)
    ? 'Choose another port'
    : 'Set HOST to an address of this machine';
  return new UserError(`Cannot listen on port ${port} of ${host} (${code}). ${cure}.`);
}

/** Lets requests in flight finish. */
export async function close(server: Server): Promise<void> {
  const idle = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(idle);
  clearTimeout(deadline);
}
