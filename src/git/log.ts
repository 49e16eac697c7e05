import { groupBy } from '../support/collections.js';
import { unlessGitFails } from './process.js';
import type { GitRepository } from './repository.js';

export interface FileChange {
  status: 'added' | 'deleted' | 'modified' | 'renamed';
  path: string;
  /** The blob after the change, or before it for a deletion. */
  blob: string;
  previousPath?: string;
}

export interface LoggedCommit {
  sha: string;
  parents: string[];
  /** Commit time, in seconds. */
  time: number;
  authorName: string;
  authorEmail: string;
  message: string;
  /** Empty for a merge. */
  changes: FileChange[];
}

const DIFF_TREE = [
  ...['diff-tree', '--stdin', '-r', '-z', '--raw', '--root', '--always', '--no-abbrev'],
  ...['--encoding=UTF-8', '--format=%H %ct %P%x00%an%x00%ae%x00%B'],
];
const STATUSES: Record<string, FileChange['status']> = { A: 'added', D: 'deleted', R: 'renamed' };
/** Comparing contents costs additions times deletions, so it is kept for small commits. */
const MAX_RENAME_PAIRS = 100;

/** The newest `count` commits that `head` reaches, itself included. */
export async function listCommits(
  repository: GitRepository,
  head: string,
  count: number,
): Promise<string[]> {
  const output = await repository.run(['rev-list', `--max-count=${count}`, head, '--']);
  return output.toString().split('\n').filter(Boolean);
}

/** Reads commits with what each changed, renames included, in the order given. */
export async function readCommits(
  repository: GitRepository,
  shas: readonly string[],
): Promise<LoggedCommit[]> {
  const commits = await diffCommits(repository, shas, '--no-renames');
  for (const commit of commits) commit.changes = guessRenames(commit.changes);
  const unsure = commits.filter(({ changes }) => {
    const count = (status: string): number => changes.filter((c) => c.status === status).length;
    const pairs = count('added') * count('deleted');
    return pairs > 0 && pairs <= MAX_RENAME_PAIRS;
  });
  await compareContents(repository, unsure);
  return commits;
}

/** A commit whose blobs are missing, as in a partial clone, keeps its additions and deletions. */
async function compareContents(repository: GitRepository, commits: LoggedCommit[]): Promise<void> {
  const compare = async (some: LoggedCommit[]): Promise<boolean> => {
    const shas = some.map(({ sha }) => sha);
    const compared = await unlessGitFails(diffCommits(repository, shas, '--find-renames'));
    compared?.forEach(({ changes }, at) => (some[at]!.changes = pairRenames(changes, fileNameOf)));
    return compared !== undefined;
  };
  if (await compare(commits)) return;
  const blobsOf = ({ changes }: LoggedCommit): string[] =>
    changes.flatMap(({ status, blob }) => (status === 'modified' ? [] : blob));
  const present = await repository.presentAmong(commits.flatMap(blobsOf));
  const complete = commits.filter((commit) => blobsOf(commit).every((blob) => present.has(blob)));
  if (!(await compare(complete))) for (const commit of complete) await compare([commit]);
}

async function diffCommits(
  repository: GitRepository,
  shas: readonly string[],
  renames: string,
): Promise<LoggedCommit[]> {
  if (shas.length === 0) return [];
  return parseLog(await repository.run([...DIFF_TREE, renames], `${shas.join('\n')}\n`));
}

/** Fields end with NUL, which no name, message or path can hold. */
export function parseLog(output: Buffer): LoggedCommit[] {
  const commits: LoggedCommit[] = [];
  let at = 0;
  const next = (): string => {
    const found = output.indexOf(0, at);
    const end = found < 0 ? output.length : found;
    const field = output.toString('utf8', Math.min(at, end), end);
    at = end + 1;
    return field;
  };
  while (at < output.length) {
    const field = next().trim();
    if (field.startsWith(':')) {
      const [, , before = '', after = '', letter = ''] = field.split(' ');
      const status = STATUSES[letter.charAt(0)] ?? 'modified';
      const previousPath = status === 'renamed' ? next() : undefined;
      const blob = status === 'deleted' ? before : after;
      const change = { status, path: next(), blob, previousPath };
      commits.at(-1)?.changes.push(change);
    } else if (field) {
      const [sha = '', time, ...parents] = field.split(' ');
      const [authorName, authorEmail, message] = [next(), next(), next()];
      commits.push({
        sha,
        parents,
        time: Number(time) || 0,
        authorName,
        authorEmail,
        message,
        changes: [],
      });
    }
  }
  return commits;
}

/** Finds the renames that need no reading: the same content, or the same name in another folder. */
export function guessRenames(changes: FileChange[]): FileChange[] {
  return pairRenames(
    pairRenames(changes, ({ blob }) => blob),
    fileNameOf,
  );
}

function fileNameOf({ path }: FileChange): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Joins a deletion and an addition into a rename where they, and they alone, share a key. */
function pairRenames(changes: FileChange[], keyOf: (change: FileChange) => string): FileChange[] {
  if (!changes.some(({ status }) => status === 'deleted')) return changes;
  const loose = changes.filter(({ status }) => status === 'added' || status === 'deleted');
  const groups = groupBy(loose, keyOf);
  return changes.flatMap((change): FileChange[] => {
    const group = groups.get(keyOf(change));
    if (group?.length !== 2 || !group.includes(change) || group[0]!.status === group[1]!.status) {
      return [change];
    }
    const previousPath = group.find((other) => other !== change)!.path;
    return change.status === 'added' ? [{ ...change, status: 'renamed', previousPath }] : [];
  });
}
