import { DamagedDataError } from '../support/packed-arrays.js';
import type { CorpusDatabase } from './database.js';

/** Entries that no file uses are kept up to this many, for reverts and replays. */
const SPARE_ENTRIES = 2000;
const BATCH_BYTES = 4 * 1024 * 1024;

type Table = 'analyses' | 'details' | 'embeddings';

/** Bytes by content key, written in batches. Each part of an entry has a table of its own. */
export class BlobCache<Part extends string> {
  private readonly parts: [Part, Table][];
  /** An entry is in all of the tables or in none, so one speaks for them. */
  private readonly firstTable: Table;
  private pending = new Map<string, Record<Part, Uint8Array>>();
  private pendingBytes = 0;

  constructor(
    private readonly database: CorpusDatabase,
    private readonly tables: Record<Part, Table>,
  ) {
    this.parts = Object.entries(tables) as [Part, Table][];
    this.firstTable = this.parts[0]![1];
  }

  has(key: string): boolean {
    const query = this.database.statement(`SELECT 1 FROM ${this.firstTable} WHERE key = ?`);
    return query.get(key) !== undefined;
  }

  read(key: string, part: Part): Uint8Array {
    const table = this.tables[part];
    const query = this.database.statement(`SELECT data FROM ${table} WHERE key = ?`);
    const data = query.pluck().get(key) as Uint8Array | undefined;
    if (!data) throw new DamagedDataError(`The corpus lacks one of its ${table}.`);
    return data;
  }

  /** Readable after the next `flush`. */
  add(key: string, entry: Record<Part, Uint8Array>): void {
    this.pending.set(key, entry);
    for (const [part] of this.parts) this.pendingBytes += entry[part].length;
    if (this.pendingBytes > BATCH_BYTES) this.flush();
  }

  flush(): void {
    if (this.pending.size === 0) return;
    this.database.transaction(() => {
      for (const [part, table] of this.parts) {
        const insert = this.database.statement(`INSERT OR REPLACE INTO ${table} VALUES (?, ?)`);
        this.pending.forEach((entry, key) => insert.run(key, entry[part]));
      }
    });
    this.pending = new Map();
    this.pendingBytes = 0;
  }

  /** Inside a transaction, deletes the entries that are out of use, once there are more than `spare`. */
  prune(usedCount: number, usedKeys: () => string[], spare = SPARE_ENTRIES): void {
    const count = this.database
      .statement(`SELECT count(*) FROM ${this.firstTable}`)
      .pluck()
      .get() as number;
    if (spare > 0 && count <= usedCount + spare) return;
    const used = JSON.stringify(usedKeys());
    for (const [, table] of this.parts) {
      this.database
        .statement(`DELETE FROM ${table} WHERE key NOT IN (SELECT value FROM json_each(?))`)
        .run(used);
    }
  }
}
