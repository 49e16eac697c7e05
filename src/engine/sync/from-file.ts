import { isDeepStrictEqual } from 'node:util';
import type { GitRepository } from '../../git/repository.js';
import { spelledAsIn } from '../../git/spelling.js';
import { groundTruthOf } from '../../rank/ground-truth.js';
import type { IssueStore } from '../../state/facts/issues.js';
import type { Fix, KnownIssue } from '../../state/facts/types.js';
import { lazy } from '../../support/lazy.js';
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

export function importFromRows(
  rows: readonly IssueRow[],
  { repository, name }: FoundRepository,
  { rev = 'HEAD', replaces, progress }: FileImport,
): TrackerImport {
  const history = lazy(async () =>
    ClosingCommits.read(repository, await repository.resolve(rev), name),
  );
  const fixOf = async (row: IssueRow): Promise<Fix | undefined> => {
    const stated = statedFix(row);
    if (stated) return spelledAsInTree(repository, stated);
    if (row.changedPaths) return undefined;
    return row.issue.state === 'completed' ? (await history()).fixOf(row) : undefined;
  };
  return async (file) => {
    const { issues, fixes } = file.facts;
    const known = await loadAll(issues);
    if (replaces && !isContinuedBy(rows, known)) {
      await file.clear();
      known.clear();
    }
    await file.begin(name ?? '');
    let changed = 0;
    for (const [done, row] of rows.entries()) {
      progress?.('Reading issues', done, rows.length);
      const old = known.get(row.issue.number);
      // A row that does not say when it changed is taken to be the newer copy.
      const updatedAt = (!replaces && row.updatedAt) || (old?.updatedAt ?? row.issue.createdAt);
      const differs = !old || (updatedAt >= old.updatedAt && !isStoredAs(row, old));
      if (differs && !(await issues.save({ ...row.issue, updatedAt }))) continue;
      const fix = old?.fix ? undefined : await fixOf(row);
      if (fix) await fixes.add(fix, { scored: false });
      if (fix && !fix.baseCommit) await fixes.skip([fix.issue]);
      if (differs || fix) changed++;
    }
    const origin = await file.origin();
    const labels = new Set([...origin.labels, ...rows.flatMap(({ issue }) => issue.labels)]);
    await file.saveOrigin({ ...origin, labels: [...labels] });
    return { changed, warnings: [] };
  };
}

/** A commit that the row does not name is empty. */
function statedFix(row: IssueRow): Fix | undefined {
  const { issue, changedPaths = [], fixCommits, baseCommit, fixedAt, closedAt } = row;
  if (changedPaths.length === 0) return undefined;
  return {
    issue: issue.number,
    commit: fixCommits.at(-1) ?? '',
    // Just before the fix, as in the App: replays then move forward, each by a small step.
    baseCommit: fixCommits[0] ? `${fixCommits[0]}^` : (baseCommit ?? ''),
    pull: row.pulls[0] ?? null,
    changedPaths,
    files: groundTruthOf(changedPaths).files,
    landedAt: fixedAt ?? closedAt ?? issue.createdAt,
  };
}

async function spelledAsInTree(repository: GitRepository, fix: Fix): Promise<Fix> {
  const stated = { base_commit: fix.baseCommit, files: fix.changedPaths, test_files: [] };
  const { files: changedPaths } = await spelledAsIn(repository, stated);
  return { ...fix, changedPaths, files: groundTruthOf(changedPaths).files };
}

async function loadAll(store: IssueStore): Promise<Map<number, KnownIssue>> {
  const numbers = [...(await store.versions(Number.MAX_SAFE_INTEGER, 'all')).keys()];
  const known = new Map<number, KnownIssue>();
  for await (const issue of store.load(numbers)) known.set(issue.number, issue);
  return known;
}

/** What was learned from a fix cannot be taken back, so rows that drop or change one start anew. */
function isContinuedBy(rows: readonly IssueRow[], known: Map<number, KnownIssue>): boolean {
  const composed = (paths: string[]): string => paths.join('\0').normalize('NFC');
  const byNumber = new Map(rows.map((row) => [row.issue.number, row]));
  return [...known.values()].every(({ number, fix }) => {
    const row = byNumber.get(number);
    if (!row || !fix) return row !== undefined;
    return row.changedPaths
      ? composed(row.changedPaths) === composed(fix.changedPaths)
      : row.issue.state === 'completed';
  });
}

function isStoredAs({ issue }: IssueRow, known: KnownIssue): boolean {
  const fields = [
    'title',
    'body',
    'author',
    'state',
    'labels',
    'automaticLabels',
    'createdAt',
  ] as const;
  return fields.every((field) => isDeepStrictEqual(issue[field], known[field]));
}
