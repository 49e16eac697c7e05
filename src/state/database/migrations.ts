import { sql } from 'kysely';
import { UserError } from '../../support/errors.js';
import { createFactTables } from '../facts/schema.js';
import { type Database, dialectOf } from './types.js';

/** Step N turns format N - 1 into format N. A released step never changes: add another. */
const MIGRATIONS: ((database: Database) => Promise<void>)[] = [
  async (database) => {
    await database.schema.createTable('format').addColumn('version', 'integer').execute();
    await database.insertInto('format').values({ version: 0 }).execute();
    await createJobsTable(database);
    await createFactTables(database, dialectOf(database));
  },
  (database) =>
    database.schema.alterTable('issues').addColumn('automatic_labels', 'text').execute(),
  async (database) => {
    const { schema } = database;
    await schema.alterTable('issues').addColumn('association', 'text').execute();
    await schema.alterTable('issues').addColumn('closed_at', 'bigint').execute();
    await schema.alterTable('issues').addColumn('assignees', 'text').execute();
    const addFlag = (table: string, column: string): Promise<void> =>
      schema
        .alterTable(table)
        .addColumn(column, 'integer', (flag) => flag.notNull().defaultTo(0))
        .execute();
    for (const column of ['off_by_maintainer', 'admitted', 'routed'])
      await addFlag('threads', column);
    await sql`update threads set admitted = 1 where answered is not null and comment_id is not null`.execute(
      database,
    );
    await addFlag('commands', 'is_help');
    await schema.alterTable('issues').addColumn('is_outcome_unclear', 'integer').execute();
    await schema.alterTable('issues').addColumn('arrival_labels', 'text').execute();
  },
];

export const FORMAT_VERSION = MIGRATIONS.length;

/** The format of the stored data: 0 for an empty database. Newer data is refused. */
export async function storedVersion(database: Database): Promise<number> {
  const lookup =
    dialectOf(database) === 'postgres'
      ? sql`select 1 from pg_tables where schemaname = current_schema() and tablename = 'format'`
      : sql`select 1 from sqlite_master where name = 'format'`;
  if ((await lookup.execute(database)).rows.length === 0) return 0;
  const { version } = await database.selectFrom('format').selectAll().executeTakeFirstOrThrow();
  if (version <= FORMAT_VERSION) return version;
  throw new UserError(
    `The stored data is in format ${version}, and this Hunch reads up to format ${FORMAT_VERSION}. Upgrade Hunch, or restore a backup from before the upgrade.`,
  );
}

/** All or nothing, and one process at a time. `prepare` runs first, under the same lock. */
export async function migrate(database: Database, prepare?: () => Promise<void>): Promise<void> {
  if ((await storedVersion(database)) === FORMAT_VERSION) return;
  await database.transaction().execute(async (transaction) => {
    if (dialectOf(database) === 'postgres') {
      await sql`select pg_advisory_xact_lock(hashtext('hunch migrations'))`.execute(transaction);
    }
    await prepare?.();
    for (const step of MIGRATIONS.slice(await storedVersion(transaction))) await step(transaction);
    await transaction.updateTable('format').set({ version: FORMAT_VERSION }).execute();
  });
}

async function createJobsTable(database: Database): Promise<void> {
  const id =
    dialectOf(database) === 'postgres'
      ? 'bigserial primary key'
      : 'integer primary key autoincrement';
  const statements = [
    `create table jobs (
      id ${id}, kind text not null, payload text not null, key text not null, lane text not null,
      priority integer not null, installation_id bigint, delivery_id text, state text not null,
      attempts integer not null, created_at bigint not null, due_at bigint not null,
      claim text, error text)`,
    `create unique index jobs_waiting_key on jobs (key) where state = 'waiting'`,
    `create unique index jobs_running_lane on jobs (lane) where state = 'running'`,
    `create index jobs_order on jobs (state, priority, due_at, id)`,
  ];
  for (const statement of statements) await sql.raw(statement).execute(database);
}
