import type { Commit } from './commit.js';
import { type PathKey, pathKeyOf } from './path-key.js';

/** A commit with the positions, in today's tree, of the files that it changed. */
export interface Change {
  commit: Commit;
  /** Among the history's changes; 0 is the newest. */
  position: number;
  files: number[];
}

/** The commits that tell something about a snapshot's files, newest first, with renames followed. */
export class History {
  readonly changes: Change[] = [];
  /** "Now", in seconds: the time of the snapshot's own commit. */
  readonly now: number;
  private readonly changesByFile: Change[][];
  private readonly renamed = new Map<PathKey, number | undefined>();

  constructor(
    ancestry: readonly Commit[],
    private readonly positions: ReadonlyMap<string, number>,
    uncommittedRenames: ReadonlyMap<string, string> = new Map(),
  ) {
    this.now = ancestry[0]?.time ?? 0;
    const { renamed } = this;
    uncommittedRenames.forEach((to, from) => renamed.set(pathKeyOf(from), positions.get(to)));
    const today = new Map<PathKey, number>();
    positions.forEach((file, path) => today.set(pathKeyOf(path), file));
    const positionThen = (key: PathKey): number | undefined => renamed.get(key) ?? today.get(key);
    for (const commit of ancestry) {
      const { pathKeys, renameKeys } = commit;
      const files: number[] = [];
      for (const key of pathKeys) {
        const file = positionThen(key);
        if (file !== undefined && !files.includes(file)) files.push(file);
      }
      // A list that has grown keeps spare room, several times what most of these need.
      if (files.length > 0)
        this.changes.push({ commit, position: this.changes.length, files: files.slice() });
      for (let at = 0; at < renameKeys.length; at += 2)
        renamed.set(renameKeys[at]!, positionThen(renameKeys[at + 1]!));
    }
    this.changesByFile = changesByFile(this.changes, positions.size);
  }

  changesOf(file: number): readonly Change[] {
    return this.changesByFile[file] ?? [];
  }

  commitsOf(path: string): Commit[] {
    return this.changesOf(this.positions.get(path) ?? -1).map(({ commit }) => commit);
  }

  /** The position of the file that has this path, or that had it before a rename. */
  follow(path: string): number | undefined {
    return this.positions.get(path) ?? this.renamed.get(pathKeyOf(path));
  }
}

/** Counts first, so that each list is made at its final size. */
function changesByFile(changes: readonly Change[], fileCount: number): Change[][] {
  const counts = new Int32Array(fileCount);
  for (const { files } of changes) for (const file of files) counts[file]!++;
  const lists = Array.from(counts, (count) => new Array<Change>(count));
  counts.fill(0);
  for (const change of changes)
    for (const file of change.files) lists[file]![counts[file]!++] = change;
  return lists;
}
