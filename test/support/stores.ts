import { describe, onTestFinished } from 'vitest';
import type { StateLocation } from '../../src/state/database/location.js';
import { openDatabase } from '../../src/state/database/open.js';
import type { Database } from '../../src/state/database/types.js';
import { temporaryDirectory } from './git-repo.js';
import { createPostgresDatabase, POSTGRES_URL } from './postgres.js';

type Store = 'SQLite' | 'PostgreSQL';

/** A place with no state in it yet, which lasts until the test ends. */
export async function emptyLocation(store: Store): Promise<StateLocation> {
  const dataDirectory = temporaryDirectory();
  if (store === 'SQLite') return { dataDirectory };
  const { url, drop } = await createPostgresDatabase();
  onTestFinished(drop);
  return { dataDirectory, databaseUrl: url };
}

export async function openUntilTestEnds(location: StateLocation) {
  const database = await openDatabase(location);
  onTestFinished(() => database.destroy());
  return database;
}

export function environmentOf({ dataDirectory, databaseUrl }: StateLocation) {
  return { HUNCH_DATA_DIR: dataDirectory, DATABASE_URL: databaseUrl };
}

/** Runs one suite on each store. Inside a test, `open` gives a new, empty database. */
export function describeStores(
  name: string,
  suite: (open: () => Promise<Database>, locate: () => Promise<StateLocation>) => void,
) {
  for (const store of ['SQLite', 'PostgreSQL'] as const) {
    const locate = () => emptyLocation(store);
    describe.skipIf(store === 'PostgreSQL' && !POSTGRES_URL)(`${name} on ${store}`, () =>
      suite(async () => openUntilTestEnds(await locate()), locate),
    );
  }
}
