import { type Command, Option } from 'commander';
import { loadSettings } from '../../config/settings.js';
import { backlogCsvOf, backlogJsonOf } from '../../triage/backlog/formats.js';
import { formatBacklog } from '../backlog-text.js';
import { addRepositoryOptions, type RepositoryOptions, withEngine } from '../repository-options.js';
import { printJson } from '../terminal.js';

interface Options extends RepositoryOptions {
  issues?: string;
  config?: string;
  fresh?: boolean;
  all?: boolean;
  csv?: boolean;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  hunch sync && hunch backlog
  hunch backlog --issues issues.json --csv > backlog.csv`;

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description('Triage every open issue, in private. It posts nothing.')
    .option('--issues <file>', 'take the issues from this file, and not from a synced tracker')
    .option('--config <file>', "obey this file, and not the repository's .github/hunch.yml")
    .option('--fresh', 'triage every issue again, whatever an earlier run found')
    .option('--all', 'list every issue, and not only the first few of each finding')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { config: configFile, issues: issuesFile, fresh } = options;
  const backlog = await withEngine(
    { ...options, configFile, issuesFile, needsTracker: true },
    loadSettings(),
    (engine, revision) => engine.backlog({ ...revision, fresh }),
  );
  if (options.json) printJson(backlogJsonOf(backlog));
  else if (options.csv) process.stdout.write(backlogCsvOf(backlog));
  else console.log(formatBacklog(backlog, options));
}
