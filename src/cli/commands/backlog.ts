import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { loadSettings } from '../../config/settings.js';
import { backlogCsvOf, backlogJsonOf } from '../../triage/backlog/formats.js';
import { wholeNumber } from '../arguments.js';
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
  serve?: boolean;
  port?: number;
}

const EXAMPLES = `
Examples:
  hunch sync && hunch backlog
  hunch backlog --issues issues.json --csv > backlog.csv
  hunch backlog --serve`;

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description('Triage every open issue, in private. It posts nothing.')
    .option('--issues <file>', 'take the issues from this file, and not from a synced tracker')
    .option('--config <file>', "obey this file, and not the repository's .github/hunch.yml")
    .option('--fresh', 'triage every issue again, whatever an earlier run found')
    .option('--all', 'list every issue, and not only the first few of each finding')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .addOption(
      new Option('--serve', 'show it as a web page, on this machine only').conflicts([
        'csv',
        'all',
      ]),
    )
    .addOption(
      new Option('--port <number>', "the page's port (default: any that is free)")
        .argParser(wholeNumber(0, 65_535))
        .implies({ serve: true })
        .conflicts(['csv', 'all']),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(options: Options): Promise<void> {
  // Left to itself, V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=40');
  const { config: configFile, issues: issuesFile, fresh } = options;
  const opening = { ...options, configFile, issuesFile, needsTracker: true };
  if (options.serve) {
    const { startBacklogPage } = await import('../backlog-page.js');
    return startBacklogPage(opening, loadSettings());
  }
  const backlog = await withEngine(opening, loadSettings(), (engine, revision) =>
    engine.backlog({ ...revision, fresh }),
  );
  if (options.json) printJson(backlogJsonOf(backlog));
  else if (options.csv) process.stdout.write(backlogCsvOf(backlog));
  else console.log(formatBacklog(backlog, options));
}
