import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { messageOf, UserError } from '../../support/errors.js';
import { connectSqlite, type SqliteConnection } from '../../support/sqlite.js';
import { copyState, type RowCounts } from './copy.js';
import type { StateLocation } from './location.js';
import { existingStateFile, openDatabase, openSqlite, using } from './open.js';

/** Writes the state, from either store, as one SQLite file. The App may be running. */
export async function backUp(location: StateLocation, file: string): Promise<void> {
  if (existsSync(file)) throw new UserError(`${file} already exists. Name a new file.`);
  await withScratchFile(dirname(file), async (scratch) => {
    if (location.databaseUrl) await exportPostgres(location, scratch);
    else snapshot(existingStateFile(location.dataDirectory), scratch);
    await chmod(scratch, 0o600);
    const written = await open(scratch, 'r+');
    await written.sync().finally(() => written.close());
    await rename(scratch, file);
  });
}

/** Loads a SQLite state or a backup into an empty PostgreSQL database. `file` is left as it was. */
export async function loadIntoPostgres(location: StateLocation, file: string): Promise<RowCounts> {
  await mkdir(location.dataDirectory, { recursive: true, mode: 0o700 }).catch(() => undefined);
  return withScratchFile(location.dataDirectory, (scratch) => {
    snapshot(file, scratch);
    return using(openSqlite(scratch), (source) =>
      using(openDatabase(location), (target) => copyState(source, target)),
    );
  });
}

function exportPostgres(location: StateLocation, file: string): Promise<unknown> {
  return using(openDatabase(location), (source) =>
    using(openSqlite(file), async (target) => {
      await copyState(source, target);
      await sql`pragma journal_mode = delete`.execute(target);
    }),
  );
}

/** Does not migrate: a backup made by a newer Hunch must still suit the older one. */
function snapshot(file: string, copy: string): void {
  let source: SqliteConnection | undefined;
  try {
    source = connectSqlite(file, { readonly: true, fileMustExist: true });
    source.prepare('select version from format').get();
    source.prepare('vacuum into ?').run(copy);
  } catch (error) {
    throw new UserError(
      `Cannot copy ${file} (${messageOf(error)}). Check that it is Hunch's state or a backup, and that the disk has room.`,
    );
  } finally {
    source?.close();
  }
}

async function withScratchFile<T>(parent: string, work: (file: string) => Promise<T>): Promise<T> {
  const directory = await mkdtemp(join(parent, '.hunch-')).catch((error: NodeJS.ErrnoException) => {
    throw new UserError(`Cannot write in ${parent} (${error.code}). Name a writable directory.`);
  });
  try {
    return await work(join(directory, 'state.sqlite'));
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
