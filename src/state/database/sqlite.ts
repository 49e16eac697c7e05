import { closeSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  SqliteDialect,
  SqliteDriver,
} from 'kysely';
import { makePrivateFolder } from '../../support/folders.js';
import { connectSqlite, isSqliteError } from '../../support/sqlite.js';

const LOCK_WAIT_MS = 30_000;
const PRAGMAS = [
  'journal_mode = WAL',
  // A delivery is acknowledged once its job is stored, so that must outlast a power cut.
  'synchronous = FULL',
  'foreign_keys = ON',
  'secure_delete = ON',
  'cache_size = -4000',
  'journal_size_limit = 4194304',
];

/** SQLite's own wait for a lock would stop the thread, and with it every webhook reply. */
async function whenUnlocked<T>(attempt: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + LOCK_WAIT_MS;
  for (let pause = 1; ; pause = Math.min(pause + 1, 20)) {
    try {
      return await attempt();
    } catch (error) {
      const isLocked = isSqliteError(error) && error.code.startsWith('SQLITE_BUSY');
      if (!isLocked || Date.now() > deadline) throw error;
      await sleep(pause);
    }
  }
}

class PatientDriver extends SqliteDriver {
  override async acquireConnection(): Promise<DatabaseConnection> {
    const connection = await super.acquireConnection();
    return {
      executeQuery: (query) => whenUnlocked(() => connection.executeQuery(query)),
      streamQuery: (query, size) => connection.streamQuery(query, size),
    };
  }

  /** A transaction that takes its lock late fails if another has written since it began. */
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }
}

export async function sqliteDialect(
  file: string,
  { readonly = false } = {},
): Promise<SqliteDialect> {
  if (!readonly) createPrivately(file);
  const database = connectSqlite(file, { timeout: 0, readonly });
  try {
    for (const pragma of readonly ? [] : PRAGMAS)
      await whenUnlocked(() => Promise.resolve(database.pragma(pragma)));
  } catch (error) {
    database.close();
    throw error;
  }
  return new (class extends SqliteDialect {
    override createDriver(): Driver {
      return new PatientDriver({ database });
    }
  })({ database });
}

/** An existing file is not opened: closing it would drop the locks that this process holds. */
function createPrivately(file: string): void {
  makePrivateFolder(dirname(file));
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}
