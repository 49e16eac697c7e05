import type { IndexSummary } from '../corpus/corpus.js';
import type { Snapshot } from '../corpus/snapshot.js';
import type { Checkout } from '../search/types.js';
import type { Progress } from '../support/progress.js';

/** Which state of the code to read. */
export interface Revision {
  /** A branch, tag or commit id. Default: `HEAD`. */
  rev?: string;
  /** Lays the checkout's uncommitted and untracked files over `HEAD`. */
  worktree?: boolean;
  /** Hears of the indexing that the revision needs. */
  progress?: Progress;
}

export interface IndexedTree {
  snapshot: Snapshot;
  summary: IndexSummary;
}

/** Where an engine gets a repository's code: a user's clone, the App's mirror or a replay. */
export interface CodeSource {
  /**
   * Brings the index to the revision, and holds it there until `work` is done. There is no tree
   * where the source accepts that the revision is missing, as the App does in an empty repository.
   * After damage to the index, `work` runs a second time.
   */
  at<T>(revision: Revision, work: (tree: IndexedTree | undefined) => Promise<T>): Promise<T>;
  /** Where the code lies on disk, if it is checked out. */
  checkout?(): Promise<Checkout | undefined>;
  readonly memoryBytes?: number;
  close?(): void;
}
