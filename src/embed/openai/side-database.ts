import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { makePrivateFolder } from '../../support/folders.js';

/** Runs one transaction on a small file that the machine's threads and processes share. */
export function inSideDatabase<T>(
  file: string,
  schema: string,
  work: (database: Sqlite.Database) => T,
): T {
  makePrivateFolder(dirname(file));
  const database = new Sqlite(file, { timeout: 30_000 });
  try {
    return database.transaction(() => work(database.exec(schema))).immediate();
  } finally {
    database.close();
  }
}

export function isDamage(error: unknown): boolean {
  return error instanceof Sqlite.SqliteError && /^SQLITE_(?:CORRUPT|NOTADB)/.test(error.code);
}
