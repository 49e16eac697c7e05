import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { emptyJournal } from '../../../src/state/database/journal.js';
import { FORMAT_VERSION, storedVersion } from '../../../src/state/database/migrations.js';
import { stateFile, type StateLocation } from '../../../src/state/database/location.js';
import { openDatabase } from '../../../src/state/database/open.js';
import { installQueueSchema, postgresPool } from '../../../src/state/database/postgres.js';
import type { Database } from '../../../src/state/database/types.js';
import { Facts } from '../../../src/state/facts/facts.js';
import { FACT_TABLES } from '../../../src/state/facts/schema.js';
import { listJobs } from '../../../src/state/queue/inspect.js';
import { UserError } from '../../../src/support/errors.js';
import { connectSqlite } from '../../../src/support/sqlite.js';
import { freePort } from '../../support/app-process.js';
import { describeStores, emptyLocation, openUntilTestEnds } from '../../support/stores.js';
import { factRows, REPOSITORY, SINCE_FORMAT_3, storeSample } from './sample-state.js';

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);

async function loadFixture({ dataDirectory, databaseUrl }: StateLocation, version: number) {
  const name = `fixtures/format-${version}.${databaseUrl ? 'postgres' : 'sqlite'}.sql`;
  const dump = readFileSync(new URL(name, import.meta.url), 'utf8');
  if (!databaseUrl) return void connectSqlite(stateFile(dataDirectory)).exec(dump).close();
  await installQueueSchema(databaseUrl);
  const pool = postgresPool(databaseUrl);
  await pool.query(dump).finally(() => pool.end());
}

async function columnsOf(database: Database) {
  const tables = await database.introspection.getTables();
  return tables
    .filter(({ schema }) => schema !== 'graphile_worker')
    .flatMap(({ name, columns }) =>
      columns.map((each) => `${name}.${each.name} ${each.dataType} ${each.isNullable}`),
    )
    .sort();
}

describeStores('the database', (open, locate) => {
  it.each(VERSIONS)('opens format %i, and ends with the tables of a new one', async (version) => {
    const location = await locate();
    await loadFixture(location, version);
    const database = await openUntilTestEnds(location);
    expect(await storedVersion(database)).toBe(FORMAT_VERSION);
    expect(await columnsOf(database)).toEqual(await columnsOf(await open()));
    const held = new Facts(database).of(REPOSITORY.id);
    expect(await held.fixes.outcomes()).toMatchObject([
      { title: "It can't parse 見出し", rank: 1 },
    ]);
    const { labels, automaticLabels, ...issue } = (await held.issues.get(1))!;
    for (const [field, value] of Object.entries(SINCE_FORMAT_3))
      expect(issue[field]).toEqual(version > 2 ? value : undefined);
    expect([labels, automaticLabels]).toEqual([
      ['bug'],
      version > 1 ? ['needs-triage'] : undefined,
    ]);
    expect(await held.threads.get(1)).toMatchObject({
      answered: 'digest',
      admitted: true,
      routed: false,
    });
    expect(await held.threads.lastCommand(1)).toBe(2 ** 35);
    expect(await held.posterior()).toMatchObject({ fixes: 1 });
    expect([...(await held.localEmbedder())!]).toEqual([0, 255, 39]);
    expect(await listJobs(database)).toMatchObject([{ kind: 'triage', state: 'waiting' }]);
  });

  it('is created once by several that start together', async () => {
    const location = await locate();
    const [database] = await Promise.all([1, 2, 3].map(() => openUntilTestEnds(location)));
    expect(await database!.selectFrom('format').selectAll().execute()).toEqual([
      { version: FORMAT_VERSION },
    ]);
  });

  it('refuses newer data, and leaves it as it is', async () => {
    const location = await locate();
    const database = await openUntilTestEnds(location);
    await database.updateTable('format').set({ version: 99 }).execute();
    await expect(openDatabase(location)).rejects.toThrow(/format 99.*Upgrade Hunch/);
    expect(await database.selectFrom('format').selectAll().execute()).toEqual([{ version: 99 }]);
  });

  it('has no table that a copy would miss', async () => {
    const tables = new Set((await columnsOf(await open())).map((column) => column.split('.')[0]));
    expect(tables).toEqual(new Set(['format', 'jobs', ...FACT_TABLES]));
  });
});

describe('SQLite', () => {
  it('keeps its file from other users', async () => {
    const location = await emptyLocation('SQLite');
    await openUntilTestEnds(location);
    expect(statSync(stateFile(location.dataDirectory)).mode & 0o777).toBe(0o600);
  });

  it('loses no fact when the disk is full, and goes on when there is room', async () => {
    const database = await openUntilTestEnds(await emptyLocation('SQLite'));
    await storeSample(database);
    const before = await factRows(database);
    const save = () =>
      new Facts(database).of(REPOSITORY.id).saveLocalEmbedder(new Uint8Array(1 << 20));
    await sql`pragma max_page_count = 1`.execute(database);
    await expect(save()).rejects.toThrow('disk is full');
    expect(await factRows(database)).toEqual(before);
    await sql`pragma max_page_count = 100000`.execute(database);
    await save();
    expect(await factRows(database)).not.toEqual(before);
  });

  it('leaves no trace of a deleted issue in its files', async () => {
    const location = await emptyLocation('SQLite');
    const database = await openUntilTestEnds(location);
    await storeSample(database);
    const file = stateFile(location.dataDirectory);
    const isOnDisk = () =>
      [file, `${file}-wal`].some((path) => readFileSync(path).includes('見出し'));
    expect(isOnDisk()).toBe(true);
    await new Facts(database).of(REPOSITORY.id).issues.erase(1);
    await emptyJournal(database);
    expect(isOnDisk()).toBe(false);
  });

  it('does not replace a damaged file', async () => {
    const location = await emptyLocation('SQLite');
    const [file, damage] = [stateFile(location.dataDirectory), 'not a database'.repeat(100)];
    writeFileSync(file, damage);
    await expect(openDatabase(location)).rejects.toThrow('restore a backup');
    expect(readFileSync(file, 'utf8')).toBe(damage);
  });
});

it('says that PostgreSQL cannot be reached, without the password', async () => {
  const databaseUrl = `postgres://hunch:hush-hush@127.0.0.1:${await freePort()}/hunch`;
  const error = await openDatabase({ dataDirectory: '', databaseUrl }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(/^Cannot use the database of DATABASE_URL .*ECONNREFUSED/);
  expect(error.message).not.toContain('hush');
});
