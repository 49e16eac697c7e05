import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { SqliteConnection } from '../../support/sqlite.js';
import { DAY_MS } from '../../support/time.js';
import { inSideDatabase, isDamage } from './side-database.js';

const SCHEMA = `CREATE TABLE IF NOT EXISTS vectors (
    digest BLOB PRIMARY KEY, day INTEGER NOT NULL, vector BLOB NOT NULL);
  CREATE INDEX IF NOT EXISTS vectors_by_day ON vectors (day)`;
const DAYS_KEPT = 30;

/**
 * Vectors that were paid for, by a digest of the model and the text, so that an edited file pays
 * only for the chunks that changed. The text itself is not kept.
 */
export class VectorCache {
  private readonly file: string;

  constructor(
    dataDirectory: string,
    private readonly embedderId: string,
  ) {
    this.file = join(dataDirectory, 'models', 'vectors.sqlite');
  }

  find(texts: readonly string[]): Map<string, Float32Array> {
    return this.open((database, today) => {
      const select = database.prepare('SELECT vector FROM vectors WHERE digest = ?').pluck();
      const touch = database.prepare('UPDATE vectors SET day = ? WHERE digest = ? AND day < ?');
      const found = new Map<string, Float32Array>();
      for (const text of texts) {
        const digest = this.digestOf(text);
        const bytes = select.get(digest) as Buffer | undefined;
        if (!bytes) continue;
        found.set(text, new Float32Array(new Uint8Array(bytes).buffer));
        touch.run(today, digest, today);
      }
      database.prepare('DELETE FROM vectors WHERE day < ?').run(today - DAYS_KEPT);
      return found;
    });
  }

  store(vectors: ReadonlyMap<string, Float32Array>): void {
    this.open((database, today) => {
      const insert = database.prepare('INSERT OR REPLACE INTO vectors VALUES (?, ?, ?)');
      for (const [text, { buffer, byteOffset, byteLength }] of vectors) {
        insert.run(this.digestOf(text), today, Buffer.from(buffer, byteOffset, byteLength));
      }
    });
  }

  private digestOf(text: string): Buffer {
    return createHash('sha256').update(`${this.embedderId}\0${text}`).digest();
  }

  private open<T>(work: (database: SqliteConnection, today: number) => T): T {
    const attempt = (): T =>
      inSideDatabase(this.file, SCHEMA, (database) =>
        work(database, Math.floor(Date.now() / DAY_MS)),
      );
    try {
      return attempt();
    } catch (error) {
      if (!isDamage(error)) throw error;
      rmSync(this.file, { force: true });
      return attempt();
    }
  }
}
