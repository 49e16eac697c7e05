import { existsSync } from 'node:fs';
import { type Dialect, Kysely, PostgresDialect, sql } from 'kysely';
import type { Settings } from '../../config/settings.js';
import { FORMAT_VERSION, storedVersion } from '../../state/database/migrations.js';
import { stateFile } from '../../state/database/location.js';
import { using } from '../../state/database/open.js';
import { type Database, dialectOf } from '../../state/database/types.js';
import { countJobs } from '../../state/queue/inspect.js';
import { messageOf, UserError } from '../../support/errors.js';
import type { Verdict } from './finding.js';

const LONG_WAIT_MINUTES = 30;

/** It neither creates nor migrates: an older Hunch may be running on this database. */
export async function checkDatabase({ dataDirectory, databaseUrl }: Settings): Promise<Verdict> {
  const file = stateFile(dataDirectory);
  if (!databaseUrl && !existsSync(file)) return `${file} will be made at the first start.`;
  const place = databaseUrl ? 'The database of DATABASE_URL' : file;
  const connecting = dialectFor(file, databaseUrl).then(
    (dialect): Database => new Kysely({ dialect }),
  );
  try {
    return await using(connecting, (database) => inspect(database, place));
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cure = databaseUrl
      ? 'Check the URL and the server.'
      : 'Check its permissions, or restore a backup.';
    throw new UserError(
      `${place} cannot be used (${messageOf(error) || 'no connection'}). ${cure}`,
    );
  }
}

async function dialectFor(file: string, databaseUrl: string | undefined): Promise<Dialect> {
  if (!databaseUrl) return (await import('../../state/database/sqlite.js')).sqliteDialect(file);
  const { postgresPool } = await import('../../state/database/postgres.js');
  return new PostgresDialect({ pool: postgresPool(databaseUrl) });
}

async function inspect(database: Database, place: string): Promise<Verdict> {
  if (dialectOf(database) === 'sqlite') {
    const { rows } = await sql<{ quick_check: string }>`pragma quick_check(1)`.execute(database);
    if (rows[0]?.quick_check !== 'ok')
      throw new UserError(`${place} is damaged. Restore a backup.`);
  }
  const version = await storedVersion(database);
  if (version < FORMAT_VERSION)
    return `${place} will be brought to format ${FORMAT_VERSION} at the next start.`;
  const { failed, waiting, overdueMs } = await countJobs(database);
  const minutes = Math.floor(overdueMs / 60_000);
  if (failed > 0)
    return {
      warning: `Failed jobs: ${failed}. See why with "hunch jobs", then "hunch jobs retry".`,
    };
  if (minutes >= LONG_WAIT_MINUTES) {
    return {
      warning: `A job has been due for ${minutes} minutes. Start "hunch serve", or add a "hunch worker".`,
    };
  }
  return `${place} is in format ${version}. Waiting jobs: ${waiting}.`;
}
