import type { GitRepository } from '../git/repository.js';
import { parseTree } from '../git/tree.js';
import type { IssueRecord } from '../github/types.js';
import { groundTruthOf } from '../rank/ground-truth.js';
import { caseId, type MinedCase, pseudonymOf } from './mined.js';

const NO_BASE = 'base commit not in the clone';

/** A closed issue as a case, or the reason why it makes none. */
export async function caseOfIssue(
  issue: IssueRecord,
  repo: string,
  git: GitRepository,
): Promise<MinedCase | string> {
  const { fix, author, number, stateReason } = issue;
  if (stateReason === 'not_planned' || stateReason === 'duplicate')
    return 'not planned or a duplicate';
  if (author?.isBot) return 'opened by a bot';
  if (issue.unreadFix === 'refused') return 'diff refused by GitHub';
  if (issue.unreadFix === 'base-missing') return NO_BASE;
  if (!fix) return 'no linked fix';
  if (fix.isBulk) return 'bulk change';
  // Its base would be older than the issue, and its text could tell of the fix.
  if (Date.parse(fix.landedAt) < Date.parse(issue.createdAt)) return 'fixed before it was opened';
  if (!(await git.find(fix.baseCommit))) return NO_BASE;
  const answer = groundTruthOf(fix.paths);
  const files = await presentAt(git, fix.baseCommit, answer.files);
  if (files.length === 0) return 'only tests, changelogs or new files changed';
  return {
    id: caseId(repo, number),
    repo,
    title: issue.title,
    body: issue.body,
    author: author && pseudonymOf(repo, author.login),
    created_at: issue.createdAt,
    fixed_at: fix.landedAt,
    base_commit: fix.baseCommit,
    files,
    test_files: answer.testFiles,
    issue_number: number,
    link: fix.link,
  };
}

export async function presentAt(
  git: GitRepository,
  commit: string,
  paths: string[],
): Promise<string[]> {
  if (paths.length === 0) return [];
  const listing = await git.run([
    '--literal-pathspecs',
    'ls-tree',
    '-r',
    '-z',
    '--full-tree',
    commit,
    '--',
    ...paths,
  ]);
  const files = parseTree(listing).filter(({ type }) => type === 'file');
  return paths.filter((path) => files.some((file) => file.path === path));
}
