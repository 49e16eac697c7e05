import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';
import { GH_COMMAND } from '../../engine/sync/gh.js';
import { type SyncSummary, syncTracker } from '../../engine/sync/sync.js';
import { addRepositoryOptions, type RepositoryOptions } from '../repository-options.js';
import { printJson, warn, withProgress } from '../terminal.js';

interface Options extends RepositoryOptions {
  issues?: string;
  reset?: boolean;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  GITHUB_TOKEN=… hunch sync --repo pallets/flask
  ${GH_COMMAND} > issues.json
  hunch sync --issues issues.json`;

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description("Import a repository's issues and learn from them. It posts nothing.")
    .option(
      '--issues <file>',
      'read the issues from "gh issue list --json" or JSON lines, not from GitHub',
    )
    .option('--reset', 'first forget all that was synced and learned for this repository')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run({ repo = '.', rev, issues: issuesFile, reset, json }: Options): Promise<void> {
  const { warnings, ...summary } = await withProgress((progress) =>
    syncTracker(repo, loadSettings(), { rev, issuesFile, reset, progress, notify: warn }),
  );
  warnings.forEach(warn);
  if (json) printJson(summary);
  else console.log(describe(summary));
}

function describe({ issues, changed, fixes, learned }: Omit<SyncSummary, 'warnings'>): string {
  return `Synced. Issues: ${issues} (${changed} new or changed). Known fixes: ${fixes} (${learned} learned from).`;
}
