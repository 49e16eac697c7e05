import { load as loadVectorExtension } from 'sqlite-vec';
import { connectSqlite, type SqliteStatement } from '../../support/sqlite.js';
import type { Entry } from './entry.js';

/** sqlite-vec reserves room a chunk at a time, by default for more issues than most trackers have. */
const CHUNK_SIZE = 64;
const CONNECTION_BYTES = 300_000;

/** Issues' vectors of one kind, in an in-memory sqlite-vec table. */
export class VectorTable {
  private readonly connection = connectSqlite(':memory:');
  private readonly statements: Record<
    'insert' | 'remove' | 'nearest' | 'distance',
    SqliteStatement
  >;
  private readonly ids = new Set<number>();

  constructor(private readonly dimensions: number) {
    loadVectorExtension(this.connection);
    this.connection.exec(`CREATE VIRTUAL TABLE vectors USING vec0(
      vector float[${dimensions}] distance_metric=cosine, created_at float, chunk_size=${CHUNK_SIZE})`);
    const prepare = (sql: string): SqliteStatement => this.connection.prepare(sql);
    this.statements = {
      insert: prepare('INSERT INTO vectors (rowid, vector, created_at) VALUES (?, ?, ?)'),
      remove: prepare('DELETE FROM vectors WHERE rowid = ?'),
      nearest: prepare(
        'SELECT rowid FROM vectors WHERE vector MATCH ? AND k = ? AND created_at < ?',
      ).pluck(),
      distance: prepare(
        'SELECT vec_distance_cosine(vector, ?) FROM vectors WHERE rowid = ?',
      ).pluck(),
    };
  }

  get size(): number {
    return this.ids.size;
  }

  get memoryBytes(): number {
    return CONNECTION_BYTES + (this.size + CHUNK_SIZE) * (4 * this.dimensions + 80);
  }

  has(id: number): boolean {
    return this.ids.has(id);
  }

  add({ id, createdAt }: Entry, vector: Float32Array): void {
    if (!hasDirection(vector)) return;
    this.statements.insert.run(BigInt(id), vector, createdAt);
    this.ids.add(id);
  }

  delete(id: number): void {
    if (this.ids.delete(id)) this.statements.remove.run(BigInt(id));
  }

  /** The ids of the closest issues opened before a time. */
  nearest(vector: Float32Array, count: number, before: number): number[] {
    return hasDirection(vector)
      ? (this.statements.nearest.all(vector, count, before) as number[])
      : [];
  }

  cosine(vector: Float32Array, id: number): number | undefined {
    if (!this.has(id) || !hasDirection(vector)) return undefined;
    return 1 - (this.statements.distance.get(vector, BigInt(id)) as number);
  }

  close(): void {
    this.connection.close();
  }
}

/** A zero vector has no cosine, and sqlite-vec would rank it above real ones. */
function hasDirection(vector: Float32Array): boolean {
  return vector.some((value) => Math.abs(value) > 0);
}

/** A new issue's vector, with the table of those that it can be compared with. */
export interface VectorQuery {
  table: VectorTable;
  vector: Float32Array;
}
