import { isDeepStrictEqual } from 'node:util';
import type { GitRepository } from '../../git/repository.js';
import { spelledAsIn } from '../../git/spelling.js';
import { groundTruthOf } from '../../rank/ground-truth.js';
import type { Fix, IssueFact, KnownIssue } from '../../state/facts/types.js';
import { UserError } from '../../support/errors.js';
import { lazy } from '../../support/lazy.js';
import { DAY_MS } from '../../support/time.js';
import type { FoundRepository } from '../find-repository.js';
import { ClosingCommits } from './closing-commits.js';
import type { ImportListeners, TrackerImport } from './import.js';
import type { IssueRow } from './issue-rows.js';

interface FileImport extends ImportListeners {
  /** The revision whose history is searched for fixes. */
  rev?: string;
  /** Whether the tracker is to hold these rows and no others. */
  replaces: boolean;
}

const SHALLOW =
  'the clone is shallow, so older fixes cannot be found. Run "git fetch --unshallow", and then this again.';

export function importFromRows(
  rows: readonly IssueRow[],
  { repository, name }: FoundRepository,
  { rev = 'HEAD', replaces, progress }: FileImport,
): TrackerImport {
  const warnings: string[] = [];
  const history = lazy(async () => {
    if (repository.shallowBoundary()) warnings.push(SHALLOW);
    return ClosingCommits.read(repository, await repository.resolve(rev), name);
  });
  const fixOf = async (row: IssueRow): Promise<Fix | undefined> => {
    const stated = statedFix(row);
    if (stated) return spelledAsInTree(repository, stated);
    return leavesFixToGit(row) ? (await history()).fixOf(row) : undefined;
  };
  return async (file) => {
    const { issues, fixes } = file.facts;
    const known = await issues.byNumber(await issues.numbers());
    if (replaces && !isContinuedBy(rows, known)) {
      await file.clear();
      known.clear();
    }
    refuseOtherTracker(rows, known);
    await file.begin(name ?? '');
    let changed = 0;
    for (const [done, row] of rows.entries()) {
      progress?.('Reading issues', done, rows.length);
      const old = known.get(row.issue.number);
      const updatedAt = updateTimeOf(row, old, replaces);
      const issue = { ...row.issue, updatedAt, ...(old && !replaces && keptFrom(old, row)) };
      const differs =
        !old ||
        (replaces && updatedAt > old.updatedAt) ||
        (updatedAt >= old.updatedAt && !isStoredAs(issue, old));
      if (differs && !(await issues.save(issue))) continue;
      const fix = old?.fix ? undefined : await fixOf(row);
      if (fix) await fixes.add(fix, { scored: false });
      if (fix && !fix.baseCommit) await fixes.skip([fix.issue]);
      if (differs || fix) changed++;
    }
    const origin = await file.origin();
    const labels = new Set([...origin.labels, ...rows.flatMap(({ issue }) => issue.labels)]);
    await file.saveOrigin({ ...origin, labels: [...labels] });
    return { changed, warnings };
  };
}

/** A row is taken to be the newer copy if it replaces the tracker's, or does not say when it changed. */
function updateTimeOf(
  { issue, updatedAt }: IssueRow,
  old: KnownIssue | undefined,
  replaces: boolean,
): number {
  const stored = old?.updatedAt ?? issue.createdAt;
  if (!replaces) return updatedAt || stored;
  // The backlog's page brings a dismissed issue back by this time.
  return issue.state === 'open' ? Math.max(updatedAt ?? 0, stored) : stored;
}

export function leavesFixToGit({ issue, changedPaths }: IssueRow): boolean {
  return issue.state === 'completed' && !changedPaths;
}

/** A commit that the row does not name is empty. */
function statedFix(row: IssueRow): Fix | undefined {
  const { issue, changedPaths = [], fixCommits, baseCommit, fixedAt } = row;
  if (changedPaths.length === 0 && !(row.isFixed && row.changedPaths)) return undefined;
  return {
    issue: issue.number,
    commit: fixCommits.at(-1) ?? '',
    // Just before the fix, as in the App: replays then move forward, each by a small step.
    baseCommit: fixCommits[0] ? `${fixCommits[0]}^` : (baseCommit ?? ''),
    pull: row.pulls[0]?.number ?? null,
    changedPaths,
    files: groundTruthOf(changedPaths).files,
    landedAt: fixedAt ?? issue.closedAt ?? issue.createdAt,
  };
}

async function spelledAsInTree(repository: GitRepository, fix: Fix): Promise<Fix> {
  const stated = { base_commit: fix.baseCommit, files: fix.changedPaths, test_files: [] };
  const { files: changedPaths } = await spelledAsIn(repository, stated);
  return { ...fix, changedPaths, files: groundTruthOf(changedPaths).files };
}

/** A file that was exported with fewer fields takes nothing away. */
function keptFrom(old: KnownIssue, { unstated }: IssueRow): Partial<IssueFact> {
  const fields = [...unstated, 'labelRecords' as const];
  return Object.fromEntries(fields.map((field) => [field, old[field]]));
}

/** The same issue may have an edited title, or a time that was rounded to its day. */
function isAnotherIssue({ issue }: IssueRow, known: KnownIssue): boolean {
  return issue.title !== known.title && Math.abs(issue.createdAt - known.createdAt) > DAY_MS;
}

function refuseOtherTracker(rows: readonly IssueRow[], known: Map<number, KnownIssue>): void {
  for (const row of rows) {
    const old = known.get(row.issue.number);
    if (!old || !isAnotherIssue(row, old)) continue;
    throw new UserError(
      `The file's #${old.number} has another title and date than the one that was synced, so it seems to be of another tracker. Check --repo, or add --reset to forget what was synced.`,
    );
  }
}

/** What was learned from a fix cannot be taken back, so rows that drop or change one start anew. */
function isContinuedBy(rows: readonly IssueRow[], known: Map<number, KnownIssue>): boolean {
  const byNumber = new Map(rows.map((row) => [row.issue.number, row]));
  return [...known.values()].every((old) => {
    const row = byNumber.get(old.number);
    return row && !isAnotherIssue(row, old) && (!old.fix || teachesTheSame(row, old, old.fix));
  });
}

function teachesTheSame(row: IssueRow, { title, body }: KnownIssue, fix: Fix): boolean {
  if (row.issue.title !== title || row.issue.body !== body) return false;
  if (!row.changedPaths) return leavesFixToGit(row);
  const essence = ({ changedPaths, baseCommit, commit, landedAt }: Fix): string =>
    JSON.stringify([changedPaths, baseCommit, commit, landedAt]).normalize('NFC');
  const stated = statedFix(row);
  return stated !== undefined && essence(stated) === essence(fix);
}

function isStoredAs(issue: IssueFact, known: KnownIssue): boolean {
  const fields = [
    'title',
    'body',
    'author',
    'association',
    'state',
    'labels',
    'automaticLabels',
    'arrivalLabels',
    'assignees',
    'createdAt',
    'closedAt',
  ] as const;
  const { isOutcomeUnclear = known.isOutcomeUnclear } = issue;
  return (
    fields.every((field) => isDeepStrictEqual(issue[field], known[field])) &&
    Boolean(isOutcomeUnclear) === Boolean(known.isOutcomeUnclear)
  );
}
