import { dirname } from 'node:path';
import { makePrivateFolder } from '../../support/folders.js';
import { connectSqlite, isSqliteError, type SqliteConnection } from '../../support/sqlite.js';

/** Runs one transaction on a small file that the machine's threads and processes share. */
export function inSideDatabase<T>(
  file: string,
  schema: string,
  work: (database: SqliteConnection) => T,
): T {
  makePrivateFolder(dirname(file));
  const database = connectSqlite(file, { timeout: 30_000 });
  try {
    return database.transaction(() => work(database.exec(schema))).immediate();
  } finally {
    database.close();
  }
}

export function isDamage(error: unknown): boolean {
  return isSqliteError(error) && /^SQLITE_(?:CORRUPT|NOTADB)/.test(error.code);
}
