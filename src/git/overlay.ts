import { digestOf } from '../support/digest.js';
import type { Blob } from './blobs.js';
import { type FileChange, guessRenames } from './log.js';
import { GitRepository, MAX_BLOB_BYTES } from './repository.js';
import type { TreeEntry } from './tree.js';

/** A path at which a working tree differs from its commit. One side may be absent. */
export interface UncommittedChange {
  path: string;
  committed?: TreeEntry;
  current?: TreeEntry;
  /** What was read from disk. Absent where git's own store has the content. */
  blob?: Blob;
}

/**
 * A repository in which one commit's tree reads as a working tree did at one moment. It holds the
 * bytes that it hashed, so a file that is saved again cannot differ from its id.
 */
export class Overlay extends GitRepository {
  /** Equal for equal content, and the commit's own id where nothing differs. */
  readonly id: string;
  private readonly blobs = new Map<string, Blob>();

  constructor(
    gitDirectory: string,
    readonly commit: string,
    /** Sorted by path. */
    readonly changes: readonly UncommittedChange[],
    /** Says which changes were left out, and why. */
    readonly warnings: readonly string[],
  ) {
    super(gitDirectory);
    for (const { blob } of changes) if (blob) this.blobs.set(blob.id, blob);
    const listing = JSON.stringify(changes.map(({ path, current }) => current ?? path));
    this.id = changes.length > 0 ? `${commit}+${digestOf(listing)}` : commit;
  }

  /** The new path of each file that was moved, by its committed path. */
  renames(): Map<string, string> {
    const changes = this.changes.map(({ path, committed, current }): FileChange => {
      const status = committed ? (current ? 'modified' : 'deleted') : 'added';
      return { status, path, blob: (current ?? committed)!.id };
    });
    return new Map(
      guessRenames(changes).flatMap(({ previousPath, path }) =>
        previousPath ? [[previousPath, path]] : [],
      ),
    );
  }

  override async listTree(commit: string): Promise<TreeEntry[]> {
    const tree = await super.listTree(commit);
    if (commit !== this.commit) return tree;
    const changed = new Set(this.changes.map(({ path }) => path));
    return [
      ...tree.filter(({ path }) => !changed.has(path)),
      ...this.changes.flatMap(({ current }) => current ?? []),
    ];
  }

  override async *readBlobs(
    ids: readonly string[],
    maxBytes = MAX_BLOB_BYTES,
  ): AsyncGenerator<Blob> {
    const stored = super.readBlobs(
      ids.filter((id) => !this.blobs.has(id)),
      maxBytes,
    );
    try {
      for (const id of ids) {
        const blob = this.blobs.get(id) ?? ((await stored.next()).value as Blob);
        yield (blob.content?.length ?? 0) > maxBytes ? { id, tooLarge: true } : blob;
      }
    } finally {
      await stored.return(undefined);
    }
  }

  protected override async entryAt(commit: string, path: string): Promise<TreeEntry | undefined> {
    const change = commit === this.commit && this.changes.find((each) => each.path === path);
    return change ? change.current : super.entryAt(commit, path);
  }
}

/** Whether an id is that of an overlay with changes, which git cannot look up. */
export function isOverlayId(id: string): boolean {
  return id.includes('+');
}
