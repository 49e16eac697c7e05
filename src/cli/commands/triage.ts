import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';
import { triageResultOf } from '../../engine/triage-result.js';
import { UserError } from '../../support/errors.js';
import { addIssueOptions, filesToPrint, type IssueOptions, readIssue } from '../issue-options.js';
import { withEngine } from '../repository-options.js';
import { oneLine, printJson } from '../terminal.js';
import { formatTriage } from '../triage-text.js';

interface Options extends IssueOptions {
  label?: string[];
  issues?: string;
  config?: string;
}

const EXAMPLES = `
Examples:
  hunch triage --title "Crash on an empty config file"
  hunch triage --issue pallets/flask#5004 --config draft.yml
  hunch triage --title "Session is lost" --body-file issue.md --issues issues.json`;

export function define(command: Command): void {
  addIssueOptions(command)
    .description('Print all that the App would do about an issue, and why. It posts nothing.')
    .option('--label <name...>', 'labels that the issue arrives with')
    .option('--issues <file>', 'take the past issues from this file, and not from a synced tracker')
    .option('--config <file>', "obey this file, and not the repository's .github/hunch.yml")
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(options: Options): Promise<void> {
  const settings = loadSettings();
  if ([options.issues, options.bodyFile, options.config].filter((file) => file === '-').length > 1)
    throw new UserError(
      'Only one of --issues, --body-file and --config can read standard input. Give the others a file.',
    );
  const issue = {
    labels: options.label,
    ...(await readIssue(options, settings, { withLabelHistory: true })),
  };
  const { top, config: configFile, issues: issuesFile } = options;
  const triage = await withEngine(
    { ...options, repo: options.repo ?? issue.repo, configFile, issuesFile },
    settings,
    (engine, revision) =>
      engine.triage(issue, {
        ...revision,
        mayRoute: issue.mayRoute,
        overrides: top ? { max_files: top } : {},
      }),
  );
  const result = triageResultOf(triage);
  if (options.json) printJson({ ...result, files: filesToPrint(result.files, options) });
  else if (!options.markdown) console.log(formatTriage(triage, options.explain));
  else if (result.comment !== null) console.log(result.comment);
  else console.error(`hunch: the App would write no comment: ${oneLine(result.silence ?? '')}.`);
}
