import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makePrivateFolder } from './folders.js';
import { connectSqlite, isSqliteError } from './sqlite.js';

const POLL_MS = 50;

/**
 * Waits until no other thread or process holds the lock, and returns the function that releases it.
 * It is SQLite's own file lock, which the system releases if the holder dies.
 */
export async function acquireLock(file: string): Promise<() => void> {
  makePrivateFolder(dirname(file));
  const connection = connectSqlite(file, { timeout: 0 });
  for (;;) {
    try {
      connection.exec('BEGIN IMMEDIATE');
      return () => void connection.close();
    } catch (error) {
      if (!(isSqliteError(error) && error.code === 'SQLITE_BUSY')) {
        connection.close();
        throw error;
      }
      await sleep(POLL_MS);
    }
  }
}
