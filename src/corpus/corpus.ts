import { randomUUID } from 'node:crypto';
import type { Embedder } from '../embed/embedder.js';
import { LocalEmbedder } from '../embed/local/local-embedder.js';
import { Overlay } from '../git/overlay.js';
import type { GitRepository } from '../git/repository.js';
import { acquireLock } from '../support/file-lock.js';
import type { Progress } from '../support/progress.js';
import { CommitStore } from './commit-store.js';
import { CorpusDatabase, isDamage } from './database.js';
import { type FileCounts, type FileRow, FileTable, type Tree } from './file-table.js';
import { isCurrent, trainLocalEmbedder } from './local-training.js';
import { Snapshot, TreeView } from './snapshot.js';
import { VectorStore } from './vector-store.js';

/** Where the local embedder is kept. Learned weights belong to it, so the App keeps it with them. */
export interface EmbedderStore {
  load(): Promise<Uint8Array | undefined>;
  save(model: Uint8Array): Promise<void>;
}

export interface CorpusOptions {
  repository: GitRepository;
  /** The SQLite file. */
  file: string;
  /** The repository's own, learned one if absent. */
  embedder?: Embedder;
  /** Inside the corpus if absent. */
  embedderStore?: EmbedderStore;
  /** A local embedder that learned weights belong to. It comes first while it may serve the commit. */
  preferredEmbedder?: EmbedderStore['load'];
  /** Keeps the analyses and commits that the tree no longer needs, for a replay that will return to them. */
  keepEverything?: boolean;
  /** Is told how many files a move will have to index, and may throw to stop it. */
  approveChange?: (files: number) => void;
}

export interface IndexSummary extends FileCounts {
  commit: string;
  /** Blobs that this update had to read. */
  analysed: number;
  commits: number;
  embedder: string;
  /** What a working tree had that was left out. */
  warnings?: readonly string[];
}

/** Mostly SQLite's page cache and prepared statements. */
const BYTES_PER_CONNECTION = 1_000_000;

/** One repository's searchable state. It moves from commit to commit by difference. */
export class Corpus {
  private database!: CorpusDatabase;
  private files!: FileTable;
  private commits!: CommitStore;
  private vectors!: VectorStore;
  private localEmbedder?: LocalEmbedder;
  /** What memory holds, which is behind the database once another process has moved that. */
  private state?: {
    tree: Tree;
    summary: IndexSummary;
    ancestry: string[];
    embedder: Embedder;
    version: string;
    snapshot?: Snapshot;
  };

  private constructor(private readonly options: CorpusOptions) {
    this.connect();
  }

  static open(options: CorpusOptions): Corpus {
    return new Corpus(options);
  }

  /** Moves to a commit or a working tree. Processes that share the file must take turns, as `at` makes them. */
  update(target: string | Overlay, progress?: Progress): Promise<IndexSummary> {
    return this.healing(() => this.move(this.treeOf(target), progress));
  }

  /** Moves to a commit or a working tree, and keeps every other process from moving on until `work` is done. */
  async at<T>(
    target: string | Overlay,
    work: (corpus: Corpus, summary: IndexSummary) => T | Promise<T>,
    progress?: Progress,
  ): Promise<T> {
    const tree = this.treeOf(target);
    const warnings = target instanceof Overlay && { warnings: target.warnings };
    const release = await acquireLock(`${this.options.file}.lock`);
    try {
      return await this.healing(async () =>
        work(this, { ...(await this.move(tree, progress)), ...warnings }),
      );
    } finally {
      release();
    }
  }

  /** The ids of a commit and its newest ancestors, newest first. */
  ancestry(commit: string): Promise<string[]> {
    return this.healing(() => this.commits.ancestry(commit));
  }

  snapshot(): Snapshot {
    const { state } = this;
    if (!state) throw new Error('The corpus has no snapshot before its first update.');
    const { commit, repository } = state.tree;
    return (state.snapshot ??= new Snapshot(
      commit,
      repository,
      state.embedder,
      this.viewOf(
        this.files.rows,
        state.ancestry,
        repository instanceof Overlay ? repository.renames() : undefined,
      ),
      this.vectors,
    ));
  }

  /** False while the next update would have to read the whole repository. */
  get isIndexed(): boolean {
    try {
      return !this.database.isReplaced && this.database.setting('commit') !== undefined;
    } catch (error) {
      if (isDamage(error)) return false;
      throw error;
    }
  }

  get memoryBytes(): number {
    return (
      BYTES_PER_CONNECTION +
      this.files.memoryBytes +
      this.commits.memoryBytes +
      (this.state?.snapshot?.memoryBytes ?? 0) +
      (this.localEmbedder?.termVectors.memoryBytes ?? 0)
    );
  }

  close(): void {
    this.database.close();
  }

  private connect(anew = false): void {
    const { file, repository, approveChange } = this.options;
    this.database = new CorpusDatabase(file, anew);
    this.files = new FileTable(this.database, approveChange);
    this.commits = new CommitStore(this.database, repository);
    this.vectors = new VectorStore(this.database);
    this.state = undefined;
  }

  private async healing<T>(work: () => Promise<T>): Promise<T> {
    if (this.database.isReplaced) this.reconnect();
    try {
      return await work();
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.reconnect(true);
      return work();
    }
  }

  private reconnect(anew = false): void {
    this.close();
    this.connect(anew);
  }

  private treeOf(target: string | Overlay): Tree {
    return typeof target === 'string'
      ? { id: target, commit: target, repository: this.options.repository }
      : { id: target.id, commit: target.commit, repository: target };
  }

  private async move(tree: Tree, progress?: Progress): Promise<IndexSummary> {
    const { id, commit } = tree;
    const { database, files, commits, vectors } = this;
    const previous = this.state?.version === database.setting('version') ? this.state : undefined;
    if (previous?.tree.id === id) return { ...previous.summary, analysed: 0 };
    // After a failure, the next move starts from what the database holds.
    this.state = undefined;
    if (!previous) this.forget();
    const from = database.setting('commit');
    const [change, ancestry] = await bothSettled(
      files.prepare(from, tree, progress),
      commits.ancestry(commit),
    );
    const embedder =
      this.options.embedder ??
      (await this.currentLocalEmbedder(ancestry, async () => {
        // The model also serves the commit itself, so it must not learn from uncommitted files.
        const committed =
          id === commit ? change : await files.prepare(from, this.treeOf(commit), progress);
        progress?.('Learning the vocabulary', 0, 1);
        const view = this.viewOf(committed.rows(), ancestry);
        return trainLocalEmbedder(commit, view.files, view.history);
      }));
    const isNewEmbedder = database.setting('embedder') !== embedder.id;
    if (from !== id || change.added.length > 0 || isNewEmbedder) {
      await vectors.prepare(change, embedder, progress);
      database.transaction(() => {
        vectors.apply(change, embedder);
        files.apply(change);
        database.set('commit', id);
        database.set('version', randomUUID());
        const { keepEverything } = this.options;
        if (isNewEmbedder || !keepEverything) vectors.prune(change, embedder, isNewEmbedder);
        if (keepEverything) return;
        files.prune(change);
        commits.settleOn(ancestry);
      });
    }
    const summary = {
      commit,
      ...files.counts(),
      analysed: change.analysed,
      commits: ancestry.length,
      embedder: embedder.id,
    };
    this.state = { tree, summary, ancestry, embedder, version: database.setting('version')! };
    return summary;
  }

  private forget(): void {
    this.files.forget();
    this.commits.forget();
    this.localEmbedder = undefined;
  }

  /** Reads every analysis at once, since whatever uses a view scans them all. */
  private viewOf(rows: FileRow[], ancestry: string[], renames?: Map<string, string>): TreeView {
    return this.database.scanning(() => {
      for (const { file } of rows) void file?.analysis;
      return new TreeView(rows, this.commits.commits(ancestry), renames);
    });
  }

  private async currentLocalEmbedder(
    ancestry: string[],
    train: () => Promise<LocalEmbedder>,
  ): Promise<LocalEmbedder> {
    const store = this.options.embedderStore ?? {
      load: () => Promise.resolve(this.database.largeSetting<Uint8Array>('local embedder')),
      save: (model) => Promise.resolve(this.database.set('local embedder', model)),
    };
    if (this.localEmbedder && isCurrent(this.localEmbedder.commit, ancestry))
      return this.localEmbedder;
    const ifCurrent = (stored?: Uint8Array): LocalEmbedder | undefined => {
      const decoded = stored && LocalEmbedder.decode(stored);
      return decoded && isCurrent(decoded.commit, ancestry) ? decoded : undefined;
    };
    let embedder =
      ifCurrent(await this.options.preferredEmbedder?.()) ?? ifCurrent(await store.load());
    if (!embedder) {
      embedder = await train();
      await store.save(embedder.encode());
    }
    return (this.localEmbedder = embedder);
  }
}

/** Unlike `Promise.all`, leaves nothing running when one fails. */
async function bothSettled<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}
