import { readdirSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { messageOf, TransientError, UserError } from '../support/errors.js';
import { packageVersion } from '../support/package.js';
import { oneLine } from './terminal.js';

/** Each file in `commands/` defines the command of its name. */
const commandNames = readdirSync(new URL('commands', import.meta.url))
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.slice(0, -'.js'.length));

/** Runs the command that `args` ask for, and gives its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  const [asked] = args;
  try {
    await (await buildProgram(asked)).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    return report(error, asked);
  }
}

async function buildProgram(asked: string | undefined): Promise<Command> {
  const program = new Command('hunch')
    .description('Says which files the fix for an issue will probably touch, and why.')
    .version(packageVersion())
    .exitOverride()
    .configureOutput({ outputError: () => undefined });
  // Loading only the command that was asked for keeps start-up short.
  for (const name of asked && commandNames.includes(asked) ? [asked] : commandNames) {
    const { define } = (await import(`./commands/${name}.js`)) as { define: (of: Command) => void };
    define(program.command(name).option('--json', 'print JSON'));
  }
  return program;
}

function report(error: unknown, asked: string | undefined): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (error.code === 'commander.help') return 2;
    const help = asked && commandNames.includes(asked) ? `hunch ${asked} --help` : 'hunch --help';
    const cause = oneLine(error.message.replace(/^error: /, '')).replace(/\.$/, '');
    console.error(`hunch: ${cause}. See "${help}".`);
    return 2;
  }
  const isExpected = error instanceof UserError || error instanceof TransientError;
  console.error(isExpected ? `hunch: ${oneLine(messageOf(error))}` : error);
  return error instanceof UserError ? 2 : 1;
}
