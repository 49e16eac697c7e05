import type { Embedder } from '../embed/embedder.js';
import type { GitRepository } from '../git/repository.js';
import type { Cacheable } from '../support/bounded-cache.js';
import { sumOf } from '../support/collections.js';
import type { Commit } from './commit.js';
import type { CorpusFile } from './corpus-file.js';
import type { FileRow } from './file-table.js';
import { History } from './history.js';
import { PathIndex } from './path-index.js';
import type { FileVectors, VectorLevel, VectorStore } from './vector-store.js';

/** A tree's text files and their history. Everything else refers to a file by its position here. */
export class TreeView {
  /** Sorted by path. */
  readonly files: CorpusFile[] = [];
  readonly history: History;
  readonly paths: PathIndex;
  readonly positionOfRow = new Map<number, number>();

  constructor(
    rows: readonly FileRow[],
    ancestry: readonly Commit[],
    uncommittedRenames?: ReadonlyMap<string, string>,
  ) {
    for (const { id, file } of rows)
      if (file) this.positionOfRow.set(id, this.files.push(file) - 1);
    this.paths = new PathIndex(this.files);
    this.history = new History(ancestry, this.paths.positions, uncommittedRenames);
  }
}

/**
 * One repository at one commit, or with a working tree laid over it, ready to search. It and all of
 * its parts are valid until its corpus is updated or closed.
 */
export class Snapshot {
  readonly files: readonly CorpusFile[];
  readonly history: History;
  readonly paths: PathIndex;
  private readonly derived = new Map<unknown, unknown>();

  constructor(
    readonly commit: string,
    /** Reads the snapshot's own files under `commit`, uncommitted ones too. */
    readonly repository: GitRepository,
    readonly embedder: Embedder,
    private readonly view: TreeView,
    private readonly vectors: VectorStore,
  ) {
    ({ files: this.files, history: this.history, paths: this.paths } = view);
  }

  /** Of what `once` has made, the parts that grow with use and say how large they are. */
  get memoryBytes(): number {
    return sumOf(
      this.derived.values(),
      (part) => (part as Partial<Cacheable> | undefined)?.memoryBytes ?? 0,
    );
  }

  vectorsOf(file: number): FileVectors {
    return this.vectors.vectorsOf(this.files[file]!, this.embedder);
  }

  /** The files, tests aside, that own the `count` nearest file or chunk vectors. */
  nearest(level: VectorLevel, query: Float32Array, count: number): number[] {
    const rows = new Set(this.vectors.nearest(level, query, count));
    return [...rows].flatMap((row) => this.view.positionOfRow.get(row) ?? []).sort((a, b) => a - b);
  }

  /** Computes something that depends on this snapshot alone, once. */
  once<T>(compute: (snapshot: Snapshot) => T): T {
    if (!this.derived.has(compute)) this.derived.set(compute, compute(this));
    return this.derived.get(compute) as T;
  }
}
