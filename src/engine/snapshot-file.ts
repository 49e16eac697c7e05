import type { Snapshot } from '../corpus/snapshot.js';

/** A text file of the snapshot. Asking for one that is not there starts no git process. */
export async function readSnapshotFile(
  snapshot: Snapshot,
  path: string,
): Promise<Buffer | undefined> {
  if (!snapshot.paths.positions.has(path)) return undefined;
  return snapshot.repository.readFile(snapshot.commit, path);
}
