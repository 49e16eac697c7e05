import type { Change } from '../corpus/history.js';
import type { Snapshot } from '../corpus/snapshot.js';
import { changedPaths } from '../git/commit-list.js';

export function changesById({ history }: Snapshot): Map<string, Change> {
  return new Map(history.changes.map((change) => [change.commit.sha, change]));
}

export function pathToday({ files, history }: Snapshot, path: string): string {
  return files[history.follow(path) ?? -1]?.path ?? path;
}

/**
 * The files that each commit changed, as they are named today. The index knows most commits. Git
 * is asked about the others: old ones, bulk changes, bumps and those of bots.
 */
export async function pathsOfCommits(
  snapshot: Snapshot,
  commits: readonly { sha: string }[],
): Promise<Map<string, string[]>> {
  const indexed = snapshot.once(changesById);
  const read = await changedPaths(
    snapshot.repository,
    commits.flatMap(({ sha }) => (indexed.has(sha) ? [] : sha)),
  );
  return new Map(
    commits.map(({ sha }) => [
      sha,
      indexed.get(sha)?.files.map((file) => snapshot.files[file]!.path) ??
        read.get(sha)!.map((path) => pathToday(snapshot, path)),
    ]),
  );
}
