import { McpServer, type ServerContext } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import type { z } from 'zod';
import { packageVersion } from '../support/package.js';
import { EngineProcess } from './engine-process.js';
import type { Answerer } from './messages.js';
import { INSTRUCTIONS, type ToolCall, type ToolName, TOOLS } from './tools.js';

const HEARTBEAT_MS = 2000;
const ANNOTATIONS = { readOnlyHint: true, destructiveHint: false, idempotentHint: true };

/** Serves the tools over stdio until stdin closes. `defaultRepo` is for calls that name none. */
export async function serveMcp(defaultRepo: string): Promise<void> {
  const engines = new EngineProcess();
  const closed = new Promise((resolve) =>
    process.stdin.once('end', resolve).once('close', resolve),
  );
  const connection = serveStdio(() => createServer(engines.answer, defaultRepo), {
    onerror: (error) => console.error(`hunch: ${error.message}`),
  });
  engines.prepare(defaultRepo);
  await closed;
  engines.close();
  await connection.close();
}

export function createServer(answer: Answerer, defaultRepo: string): McpServer {
  const server = new McpServer(
    { name: 'hunch', version: packageVersion() },
    { instructions: INSTRUCTIONS },
  );
  for (const name of Object.keys(TOOLS) as ToolName[]) {
    const inputSchema: z.ZodType<Omit<ToolCall, 'name'>> = TOOLS[name].inputSchema;
    const tool = { ...TOOLS[name], inputSchema, annotations: ANNOTATIONS };
    server.registerTool(name, tool, async (given, context) => {
      const { text, isError } = await withProgressNotes(context, (onStage) =>
        answer(given.repo?.trim() || defaultRepo, { ...given, name } as ToolCall, onStage),
      );
      // Some clients drop the text of a result that also has structured content.
      return { content: [{ type: 'text' as const, text }], isError };
    });
  }
  return server;
}

/** A client gives up on a call that stays silent, so the last stage is repeated while nothing is new. */
async function withProgressNotes<T>(
  { mcpReq }: ServerContext,
  work: (onStage: (stage: string) => void) => Promise<T>,
): Promise<T> {
  const progressToken = mcpReq._meta?.progressToken;
  if (progressToken === undefined) return work(() => undefined);
  let [progress, message] = [0, 'Waiting for the index'];
  const note = (stage = message): void => {
    if (mcpReq.signal.aborted) return;
    const params = { progressToken, progress: ++progress, message: (message = stage) };
    mcpReq.notify({ method: 'notifications/progress', params }).catch(() => undefined);
  };
  const heartbeat = setInterval(note, HEARTBEAT_MS);
  try {
    return await work(note);
  } finally {
    clearInterval(heartbeat);
  }
}
