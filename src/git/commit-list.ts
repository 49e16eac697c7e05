import type { GitRepository } from './repository.js';

export interface ListedCommit {
  sha: string;
  parents: string[];
  /** Commit time, in seconds. */
  time: number;
  message: string;
}

/** A merge that brings in more commits than this joins two lines of work, and describes neither. */
const MAX_COMMITS_PER_PULL = 40;
/** So does one that catches up with the main branch. */
const CATCHING_UP =
  /^Merge (?:remote-tracking )?branch '(?:[\w-]+\/)?(?:main|master|develop|trunk)'/;

/** The commits that `rev-list` chooses for these arguments: newest first, but children before parents. */
export function listMessages(
  repository: GitRepository,
  choice: readonly string[],
): Promise<ListedCommit[]> {
  return listWith(repository, ['--date-order', ...choice]);
}

/** Reads no more than it lists. `listMessages` reads all that it could choose from, to sort them. */
export function listNewest(
  repository: GitRepository,
  choice: readonly string[],
  count: number,
): Promise<ListedCommit[]> {
  return listWith(repository, [`--max-count=${count}`, ...choice]);
}

/** Keeps a walk's queue oldest first. It is as long as the branches that are open at once. */
export function insertByTime<Node extends { time: number }>(queue: Node[], node: Node): void {
  let place = queue.length;
  while (place > 0 && queue[place - 1]!.time >= node.time) place--;
  queue.splice(place, 0, node);
}

async function listWith(repository: GitRepository, args: string[]): Promise<ListedCommit[]> {
  const format = ['--format=%x00%H %ct %P%n%B%x00', '--encoding=UTF-8'];
  const output = await repository.run(['rev-list', ...format, ...args, '--']);
  // Git writes a header of its own before each entry.
  const entries = output
    .toString()
    .split('\0')
    .filter((_, at) => at % 2 === 1);
  return entries.map((entry) => {
    const end = entry.indexOf('\n');
    const [sha = '', time, ...parents] = entry.slice(0, end).trim().split(' ');
    return { sha, parents, time: Number(time) || 0, message: entry.slice(end + 1) };
  });
}

/** For each commit of the list that came in with a merged branch, the merge. Children come first in the list. */
export function mergesOf(commits: readonly ListedCommit[]): Map<string, ListedCommit> {
  const unvisited = new Map(commits.map((commit) => [commit.sha, commit]));
  const merges = new Map<string, ListedCommit>();
  // A stack, so that the oldest merge claims a commit that several reach.
  const branches: { tip: string; merge?: ListedCommit }[] = commits
    .slice(0, 1)
    .map(({ sha }) => ({ tip: sha }));
  for (let branch; (branch = branches.pop());) {
    const own: string[] = [];
    for (let at = unvisited.get(branch.tip); at; at = unvisited.get(at.parents[0] ?? '')) {
      unvisited.delete(at.sha);
      if (at.parents.length < 2) own.push(at.sha);
      for (const tip of at.parents.slice(1)) branches.push({ tip, merge: at });
    }
    if (
      branch.merge &&
      !CATCHING_UP.test(branch.merge.message) &&
      own.length <= MAX_COMMITS_PER_PULL
    )
      for (const sha of own) merges.set(sha, branch.merge);
  }
  return merges;
}

/** The paths that each commit changed. A merge has none. */
export async function changedPaths(
  repository: GitRepository,
  shas: readonly string[],
): Promise<Map<string, string[]>> {
  const paths = new Map(shas.map((sha): [string, string[]] => [sha, []]));
  if (shas.length === 0) return paths;
  const args = ['diff-tree', '--stdin', '-r', '-z', '--raw', '--no-renames'];
  const fields = (await repository.run(args, `${shas.join('\n')}\n`)).toString().split('\0');
  let own: string[] | undefined;
  for (let at = 0; at < fields.length; at++) {
    if (fields[at]!.startsWith(':')) own?.push(fields[++at]!);
    else own = paths.get(fields[at]!);
  }
  return paths;
}
