import { Client, type ClientOptions } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { HUNCH_MAIN } from './cli.js';

/** Starts `hunch mcp` and connects the official client to it. */
export async function startMcp(cwd: string, dataDirectory: string, options?: ClientOptions) {
  const client = new Client({ name: 'test', version: '0' }, options);
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [HUNCH_MAIN, 'mcp'],
    cwd,
    env: { HUNCH_DATA_DIR: dataDirectory },
  });
  await client.connect(transport);
  const call = async (
    name: string,
    args: Record<string, unknown>,
    onprogress?: (note: { progress: number; message?: string }) => void,
  ) => {
    const { content, isError } = await client.callTool({ name, arguments: args }, { onprogress });
    return { text: (content[0] as { text: string }).text, isError };
  };
  return { client, call, pid: transport.pid! };
}

export type TestMcp = Awaited<ReturnType<typeof startMcp>>;

/** The paths in an answer's numbered list. */
export const listedPaths = ({ text }: { text: string }) =>
  [...text.matchAll(/^\d+\. (.+?):\d+-\d+/gm)].map(([, path]) => path);
