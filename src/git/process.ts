import { spawn } from 'node:child_process';
import { UserError } from '../support/errors.js';

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  timeoutMs?: number;
}

export class GitError extends Error {
  override readonly name = 'GitError';

  constructor(readonly stderr: string) {
    const lines = stderr.trim().split('\n');
    super(`git: ${lines.find((line) => line.startsWith('fatal:')) ?? lines.at(-1)}`);
  }
}

/** Set by hooks and editors, these would point git at another repository than the one we name. */
const REDIRECTING_VARIABLE =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|NAMESPACE)$/;

function environment(extra: Record<string, string> = {}): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !REDIRECTING_VARIABLE.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    GIT_TERMINAL_PROMPT: '0',
    GIT_NO_LAZY_FETCH: '1',
    GIT_NO_REPLACE_OBJECTS: '1',
    GIT_FLUSH: '0',
    LC_ALL: 'C',
    ...extra,
  };
}

/** Settings as variables of the environment, where no character of a name or value needs quoting. */
export function configVariables(settings: readonly [string, string][]): Record<string, string> {
  // The user's own settings of this form, such as a proxy, stay in front of ours.
  const inherited = Number(process.env.GIT_CONFIG_COUNT) || 0;
  const env: Record<string, string> = { GIT_CONFIG_COUNT: String(inherited + settings.length) };
  for (const [index, [key, value]] of settings.entries()) {
    env[`GIT_CONFIG_KEY_${inherited + index}`] = key;
    env[`GIT_CONFIG_VALUE_${inherited + index}`] = value;
  }
  return env;
}

export async function* streamGit(args: string[], options: GitOptions = {}): AsyncGenerator<Buffer> {
  const child = spawn('git', args, { env: environment(options.env), timeout: options.timeoutMs });
  let stderr = '';
  child.stderr.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-4096)));
  const ended = new Promise<Error | undefined>((resolve) => {
    child.on('error', (error: NodeJS.ErrnoException) =>
      resolve(
        error.code === 'ENOENT' ? new UserError('git was not found. Install it on PATH.') : error,
      ),
    );
    child.on('close', (code, signal) =>
      resolve(code === 0 ? undefined : new GitError(stderr || `ended with ${signal ?? code}`)),
    );
  });
  // If git exits before it has read everything, its exit status tells why.
  child.stdin.on('error', () => undefined).end(options.input);
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    const failure = await ended;
    if (failure) throw failure;
  } finally {
    child.kill();
  }
}

export async function runGit(args: string[], options?: GitOptions): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamGit(args, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** For questions that git answers with "no" by failing. */
export function unlessGitFails<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (error instanceof GitError) return undefined;
    throw error;
  });
}
