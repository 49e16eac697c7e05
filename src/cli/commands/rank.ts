import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { Revision } from '../../engine/code-source.js';
import type { Engine } from '../../engine/engine.js';
import type { IssueInput } from '../../engine/issue-input.js';
import { addIssueOptions, filesToPrint, type IssueOptions, readIssue } from '../issue-options.js';
import { formatRanking } from '../ranking-table.js';
import { withEngine } from '../repository-options.js';
import { printJson } from '../terminal.js';

const EXAMPLES = `
Examples:
  hunch rank --title "Crash on an empty config file"
  hunch rank --repo ../flask --rev 2.3.0 --title "Session is lost" --body-file issue.md --explain
  hunch rank --issue pallets/flask#5004 --markdown`;

export function define(command: Command): void {
  addIssueOptions(command)
    .description('Rank the files most likely to need the fix for an issue.')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(options: IssueOptions): Promise<void> {
  const settings = loadSettings();
  const issue = await readIssue(options, settings);
  const { top } = options;
  const where = { ...options, repo: options.repo ?? issue.repo };
  if (options.markdown) {
    const { text } = await withEngine(where, settings, (engine, revision) =>
      commentFor(engine, issue, revision, top),
    );
    return console.log(text);
  }
  const ranking = await withEngine(where, settings, (engine, revision) =>
    engine.rank(issue, { ...revision, top }),
  );
  const { commit, confidence, files, tests, suspects, range } = ranking;
  if (options.json)
    printJson({ commit, confidence, files: filesToPrint(files, options), tests, suspects, range });
  else console.log(formatRanking(ranking, options.explain));
}

/** The answer to `/hunch`, even where the configuration would keep the App from giving one. */
async function commentFor(
  engine: Engine,
  issue: IssueInput,
  revision: Revision,
  top?: number,
): Promise<{ text: string; warnings: string[] }> {
  const { renderComment } = await import('../../triage/comment/render.js');
  const { decision, warnings } = await engine.triage(issue, {
    ...revision,
    requested: true,
    mayLabel: false,
    overrides: { enabled: true, mode: 'auto', files: true, ...(top && { max_files: top }) },
  });
  return { text: renderComment(decision.comment!), warnings };
}
