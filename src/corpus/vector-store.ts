import type { Embedder, Passage } from '../embed/embedder.js';
import type { Progress } from '../support/progress.js';
import { quantise } from '../support/vectors.js';
import { decodeText } from '../text/decode.js';
import { BlobCache } from './blob-cache.js';
import type { CorpusFile } from './corpus-file.js';
import type { CorpusDatabase } from './database.js';
import type { FileRow, TreeChange } from './file-table.js';
import { MAX_CHUNK_PASSAGES, passagesOf } from './passages.js';

/** Each is scaled to fill a byte's range, so compare them by angle. */
export interface FileVectors {
  whole?: Int8Array;
  comments?: Int8Array;
  chunks: Int8Array[];
}

export type VectorLevel = 'file' | 'chunk';

const LEVELS: VectorLevel[] = ['file', 'chunk'];
const PASSAGES_PER_CALL = 256;

/** Vectors by content for every file met, and a sqlite-vec index of those in the present tree. */
export class VectorStore {
  private readonly embeddings: BlobCache<'vectors'>;
  private readonly loaded = new WeakMap<CorpusFile, FileVectors & { embedder: string }>();

  constructor(private readonly database: CorpusDatabase) {
    this.embeddings = new BlobCache(database, { vectors: 'embeddings' });
  }

  /** Embeds what the change lacks. A failure keeps what is done, and leaves the index as it was. */
  async prepare(change: TreeChange, embedder: Embedder, progress?: Progress): Promise<void> {
    const files = this.database.reading(() =>
      this.rowsToIndex(change, embedder)
        .flatMap(({ file }) => file ?? [])
        .filter((file) => !this.embeddings.has(keyOf(file, embedder))),
    );
    const blobs = change.repository.readBlobs(
      embedder.readsText ? files.map(({ blob }) => blob) : [],
    );
    let batch: [CorpusFile, Passage[]][] = [];
    let passageCount = 0;
    try {
      for (const [index, file] of files.entries()) {
        const blob = embedder.readsText ? await blobs.next() : undefined;
        const content = blob?.done === false && file.analysis.length > 0 && blob.value.content;
        const passages = await passagesOf(file, content ? decodeText(content) : '');
        batch.push([file, passages]);
        if ((passageCount += passages.length) < PASSAGES_PER_CALL && index < files.length - 1)
          continue;
        await this.embed(batch, embedder);
        [batch, passageCount] = [[], 0];
        progress?.('Embedding files', index + 1, files.length);
      }
    } finally {
      await blobs.return(undefined);
      this.embeddings.flush();
    }
  }

  /** To be called inside a transaction. */
  apply(change: TreeChange, embedder: Embedder): void {
    const rows = this.rowsToIndex(change, embedder);
    if (this.isRebuilt(change, embedder)) this.recreate(embedder);
    else
      this.forEachVector(change.removed, embedder, (table, id) =>
        this.database.statement(`DELETE FROM ${table} WHERE rowid = ?`).run(id),
      );
    this.forEachVector(rows, embedder, (table, id, vector) =>
      this.database
        .statement(`INSERT INTO ${table} (rowid, vector) VALUES (?, vec_int8(?))`)
        .run(id, vector),
    );
  }

  /** Deletes the vectors of other embedders and, past a margin, of files that are gone. */
  prune({ size, rows }: TreeChange, embedder: Embedder, isNewEmbedder: boolean): void {
    const keys = (): string[] => rows().flatMap(({ file }) => (file ? keyOf(file, embedder) : []));
    this.embeddings.prune(size, keys, isNewEmbedder ? 0 : undefined);
  }

  vectorsOf(file: CorpusFile, embedder: Embedder): FileVectors {
    let vectors = this.loaded.get(file);
    if (vectors?.embedder !== embedder.id) {
      const { buffer, byteOffset, length } = this.embeddings.read(keyOf(file, embedder), 'vectors');
      const size = embedder.dimensions;
      const [whole, comments, ...chunks] = Array.from(
        { length: length / size },
        (_, at) => new Int8Array(buffer, byteOffset + at * size, size),
      );
      this.loaded.set(file, (vectors = { whole, comments, chunks, embedder: embedder.id }));
    }
    return vectors;
  }

  /** The row ids of the files that own the `count` nearest vectors, nearest first. */
  nearest(level: VectorLevel, query: Float32Array, count: number): number[] {
    const bytes = new Int8Array(query.length);
    if (quantise(query, bytes) === 0) return [];
    const found = this.database
      .statement(
        `SELECT rowid, distance FROM ${level}_vectors WHERE vector MATCH vec_int8(?) AND k = ?`,
      )
      .raw()
      .all(bytes, count + 1) as [number, number][];
    // Which of several equally near vectors makes the cut would depend on the order of insertion.
    const cut = found[count]?.[1] ?? Infinity;
    return found.flatMap(([id, distance]) =>
      distance < cut ? Math.floor(id / MAX_CHUNK_PASSAGES) : [],
    );
  }

  private isRebuilt({ size, removed }: TreeChange, embedder: Embedder): boolean {
    return this.database.setting('embedder') !== embedder.id || removed.length > size / 2;
  }

  private rowsToIndex(change: TreeChange, embedder: Embedder): FileRow[] {
    return this.isRebuilt(change, embedder) ? change.rows() : change.added;
  }

  private recreate({ id, dimensions }: Embedder): void {
    for (const level of LEVELS) {
      this.database.execute(`
        DROP TABLE IF EXISTS ${level}_vectors;
        CREATE VIRTUAL TABLE ${level}_vectors USING vec0(vector int8[${dimensions}] distance_metric=cosine, chunk_size=128)`);
    }
    this.database.set('embedder', id);
  }

  private forEachVector(
    rows: FileRow[],
    embedder: Embedder,
    visit: (table: string, id: bigint, vector: Int8Array) => void,
  ): void {
    for (const { id, file } of rows) {
      // Tests are seldom the answer, and would crowd out the files that are.
      if (!file || file.kind === 'test') continue;
      const { whole, chunks } = this.vectorsOf(file, embedder);
      const offer = (table: string, vector: Int8Array | undefined, at: number): void => {
        // sqlite-vec ranks a zero vector before every real one.
        if (vector?.some(Boolean)) visit(table, BigInt(id * MAX_CHUNK_PASSAGES + at), vector);
      };
      offer('file_vectors', whole, 0);
      chunks.forEach((vector, at) => offer('chunk_vectors', vector, at));
    }
  }

  private async embed(batch: [CorpusFile, Passage[]][], embedder: Embedder): Promise<void> {
    const vectors = await embedder.embedPassages(batch.flatMap(([, passages]) => passages));
    const size = embedder.dimensions;
    let next = 0;
    for (const [file, passages] of batch) {
      const bytes = new Int8Array(passages.length * size);
      passages.forEach((_, at) => quantise(vectors[next++]!, bytes.subarray(at * size)));
      this.embeddings.add(keyOf(file, embedder), { vectors: new Uint8Array(bytes.buffer) });
    }
  }
}

function keyOf({ blob, kind, path }: CorpusFile, embedder: Embedder): string {
  return `${embedder.id} ${blob} ${kind} ${path}`;
}
