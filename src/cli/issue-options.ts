import { type Command, Option } from 'commander';
import type { Settings } from '../config/settings.js';
import type { IssueInput } from '../engine/issue-input.js';
import type { EngineTriageRequest } from '../engine/triage.js';
import type { RankedFile } from '../rank/types.js';
import { UserError } from '../support/errors.js';
import { readTextFile } from '../text/read-file.js';
import { wholeNumber } from './arguments.js';
import {
  addRepositoryOptions,
  type RepositoryOptions,
  WORKTREE_OPTION,
} from './repository-options.js';

/** What `rank` and `triage` share. */
export interface IssueOptions extends RepositoryOptions {
  title?: string;
  body?: string;
  bodyFile?: string;
  author?: string;
  issue?: string;
  top?: number;
  json?: boolean;
  markdown?: boolean;
  explain?: boolean;
}

export function addIssueOptions(command: Command): Command {
  return addRepositoryOptions(command)
    .option(...WORKTREE_OPTION)
    .option('--title <text>', "the issue's title")
    .addOption(new Option('--body <text>', "the issue's body").conflicts('bodyFile'))
    .option('--body-file <file>', 'read the body from a file, or from standard input with -')
    .option('--author <login>', 'who opened the issue')
    .addOption(
      new Option(
        '--issue <owner/name#N>',
        'read the issue from GitHub, with GITHUB_TOKEN if it is set',
      ).conflicts(['title', 'body', 'bodyFile', 'author', 'label']),
    )
    .option(
      '--top <count>',
      'how many files to list (default: 10, or max_files for a comment)',
      wholeNumber(1, 1000),
    )
    .addOption(
      new Option('--markdown', 'print the comment that the App would post').conflicts('json'),
    )
    .addOption(
      new Option('--explain', "print each signal's share of each score").conflicts('markdown'),
    );
}

/** `withLabelHistory` costs a call to GitHub, and tells who set or removed each label, and when. */
export async function readIssue(
  { issue, title, body, bodyFile, author }: IssueOptions,
  settings: Settings,
  { withLabelHistory = false } = {},
): Promise<IssueInput & Pick<EngineTriageRequest, 'mayRoute'>> {
  if (issue !== undefined) {
    const { fetchIssue } = await import('../github/fetch-issue.js');
    const { issueFactOf } = await import('../engine/tracker/issue-fact.js');
    const fetched = await fetchIssue(issue, settings.github);
    const mayRoute = async (): Promise<boolean> =>
      fetched.issue.state === 'open' && !(await fetched.wasEverAssigned());
    const events = withLabelHistory ? await fetched.labelEvents() : [];
    return { ...issueFactOf(fetched.issue, events), repo: fetched.repository.fullName, mayRoute };
  }
  const text = bodyFile === undefined ? body : readTextFile(bodyFile);
  if (title === undefined || `${title}${text ?? ''}`.trim() === '') {
    throw new UserError('There is no issue to rank. Give --title "…", or --issue owner/name#N.');
  }
  return { title, body: text, author };
}

/** Each signal's share is long, so the JSON has it only with `--explain`. */
export function filesToPrint(files: RankedFile[], { explain }: IssueOptions): object[] {
  return files.map(({ shares, ...file }) => (explain ? { ...file, shares } : file));
}
