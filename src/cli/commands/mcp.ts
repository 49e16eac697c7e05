import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';

const EXAMPLES = `
A coding agent starts this command itself. To set that up:
  claude mcp add hunch -- hunch mcp
  codex mcp add hunch -- hunch mcp`;

export function define(command: Command): void {
  command
    .description('Serve locate, search_code and similar_issues to a coding agent, over stdio.')
    .option('--repo <repository>', 'the repository for calls that name none', '.')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run({ repo }: { repo: string }): Promise<void> {
  // A wrong setting is reported here, where the agent's log shows it, and not on every call.
  loadSettings();
  const { serveMcp } = await import('../../mcp/server.js');
  await serveMcp(repo);
}
