import { existsSync } from 'node:fs';
import { type Dialect, Kysely, type LogEvent } from 'kysely';
import { messageOf, UserError } from '../../support/errors.js';
import { redact } from '../../support/redact.js';
import { type StateLocation, stateFile } from './location.js';
import { migrate, storedVersion } from './migrations.js';
import { plainText } from './plain-text.js';
import type { Database } from './types.js';

/** Opens the state, creating it or bringing its format up to date. `destroy()` closes it. */
export async function openDatabase(location: StateLocation): Promise<Database> {
  const { dataDirectory, databaseUrl } = location;
  if (!databaseUrl) return openSqlite(stateFile(dataDirectory));
  const { installQueueSchema, postgresDialect } = await import('./postgres.js');
  return connect(
    () => postgresDialect(databaseUrl),
    explainPostgres,
    (database) => migrate(database, () => installQueueSchema(databaseUrl)),
  );
}

/** A query of a state that was opened to read has failed. */
export class UnreadableStateError extends UserError {}

/** Opens a state that exists, in whichever format it has: a running App may be an older release. */
export async function openToRead({ dataDirectory, databaseUrl }: StateLocation): Promise<Database> {
  const file = stateFile(dataDirectory);
  const explain = databaseUrl
    ? explainPostgres
    : (cause: string) =>
        `Cannot read ${file} (${cause}). Run this as the App's user, or see "hunch doctor".`;
  const dialect = async (): Promise<Dialect> =>
    databaseUrl
      ? (await import('./postgres.js')).postgresDialect(databaseUrl)
      : (await import('./sqlite.js')).sqliteDialect(file, { readonly: true });
  // Damage shows only when its page is read, and must not be taken for damage to an index.
  return connect(dialect, explain, storedVersion, (event) => {
    if (event.level === 'error')
      throw new UnreadableStateError(explain(redact(messageOf(event.error))));
  });
}

function explainPostgres(cause: string): string {
  return `Cannot use the database of DATABASE_URL (${cause}). Check the URL and the server.`;
}

export async function openSqlite(file: string, ifDamaged = 'restore a backup'): Promise<Database> {
  const { sqliteDialect } = await import('./sqlite.js');
  return connect(
    () => sqliteDialect(file),
    (cause) =>
      `Cannot use ${file} (${cause}). Point HUNCH_DATA_DIR at a writable directory with free space, or ${ifDamaged} if the file is damaged.`,
  );
}

export function existingStateFile(dataDirectory: string): string {
  const file = stateFile(dataDirectory);
  if (existsSync(file)) return file;
  throw new UserError(`There is no state at ${file}. Set HUNCH_DATA_DIR as it is for the App.`);
}

/** For commands that only make sense once the App has run: they must not create empty state. */
export async function withExistingDatabase<T>(
  location: StateLocation,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  if (!location.databaseUrl) existingStateFile(location.dataDirectory);
  return using(openDatabase(location), work);
}

export async function using<T>(
  opening: Promise<Database>,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const database = await opening;
  try {
    return await work(database);
  } finally {
    await database.destroy();
  }
}

async function connect(
  dialect: () => Dialect | Promise<Dialect>,
  explain: (cause: string) => string,
  prepare: (database: Database) => Promise<unknown> = migrate,
  log?: (event: LogEvent) => void,
): Promise<Database> {
  let database: Database | undefined;
  try {
    database = new Kysely({ dialect: await dialect(), plugins: [plainText], log });
    await prepare(database);
    return database;
  } catch (error) {
    await database?.destroy();
    if (error instanceof UserError) throw error;
    // A host with several addresses fails with a code and no message.
    const cause = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    throw new UserError(explain(redact(cause)));
  }
}
