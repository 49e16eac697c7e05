import { execFile } from 'node:child_process';
import { Console } from 'node:console';
import { fileURLToPath } from 'node:url';
import { temporaryDirectory } from './git-repo.js';

export const HUNCH_MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const PROGRAM = new URL('../../dist/cli/program.js', import.meta.url);
/** These take over their process's signals or standard input. */
const SERVERS = ['serve', 'worker', 'mcp'];
const MACHINE = { PATH: process.env.PATH, HOME: process.env.HOME };

type Environment = Record<string, string | undefined>;

interface Options {
  env?: Environment;
  cwd?: string;
  input?: string;
}

interface Result {
  code: number;
  stdout: string;
  stderr: string;
}

let dataDirectory: string | undefined;
let latest: Promise<unknown> = Promise.resolve();

/**
 * Runs the built command with none of the developer's own settings or tokens. Where it can, it does
 * so in this process, which has one environment, so commands that are started together take turns.
 */
export function hunch(args: string[], options: Options = {}): Promise<Result> {
  if (options.input !== undefined || SERVERS.includes(args[0]!)) return hunchProcess(args, options);
  const result = latest.then(() => runHere(args, options));
  latest = result.catch(() => undefined);
  return result;
}

/** For what only a process shows: that it ends, and with which status, or how it works beside others. */
export function hunchProcess(args: string[], options: Options = {}): Promise<Result> {
  const { env, cwd } = surroundings(options);
  const settings = { env, cwd, maxBuffer: 1 << 28 };
  return new Promise((resolve) => {
    execFile(process.execPath, [HUNCH_MAIN, ...args], settings, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    ).stdin!.end(options.input);
  });
}

/** Until this is called, commands share a data directory, which is also where they run. */
export function forgetDataDirectory() {
  dataDirectory = undefined;
}

function surroundings({ env, cwd }: Options) {
  dataDirectory ??= temporaryDirectory();
  return { env: { ...MACHINE, HUNCH_DATA_DIR: dataDirectory, ...env }, cwd: cwd ?? dataDirectory };
}

async function runHere(args: string[], options: Options): Promise<Result> {
  const { runProgram } = await import(fileURLToPath(PROGRAM));
  const before = { env: { ...process.env }, cwd: process.cwd(), console };
  const { env, cwd } = surroundings(options);
  const written = { stdout: '', stderr: '' };
  const capture = (stream: keyof typeof written) => {
    const { write } = process[stream];
    process[stream].write = (chunk) => ((written[stream] += chunk), true);
    return () => (process[stream].write = write);
  };
  process.chdir(cwd);
  setEnvironment(env);
  const releases = [capture('stdout'), capture('stderr')];
  // The test runner's console does not write to these streams.
  globalThis.console = new Console(process.stdout, process.stderr);
  try {
    const code = await runProgram(args);
    return { code, ...written };
  } finally {
    globalThis.console = before.console;
    releases.forEach((release) => release());
    setEnvironment(before.env);
    process.chdir(before.cwd);
  }
}

function setEnvironment(env: Environment) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  for (const [name, value] of Object.entries(env))
    if (value !== undefined) process.env[name] = value;
}
