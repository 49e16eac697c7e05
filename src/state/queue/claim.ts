import { type RawBuilder, type Selectable, sql } from 'kysely';
import type { Database, JobsTable } from '../database/types.js';
import { now } from './clock.js';
import { type Urgency, URGENT_PRIORITY } from './tickets.js';

export type StoredJob = Selectable<JobsTable>;

/** A running job whose lease is not renewed for this long is taken to have lost its process. */
export const LEASE_MS = 20_000;
/** The error of such a job, until its next try ends. */
export const CUT_OFF = 'The process that ran this job stopped.';
/** Taken off its priority until it is claimed again. That puts it below zero: urgent, and first. */
export const HEAD_START = 100;

/** Takes the job if it is due. Throws if its lane is busy, which a unique index sees to. */
export function claimJob(
  database: Database,
  id: number,
  claim: string,
): Promise<StoredJob | undefined> {
  return database
    .updateTable('jobs')
    .set({ state: 'running', claim, attempts: sql`attempts + 1`, due_at: now(database, LEASE_MS) })
    .set({
      priority: sql`priority + case when priority < 0 then ${sql.lit(HEAD_START)} else 0 end`,
    })
    .where('id', '=', id)
    .where('state', '=', 'waiting')
    .where('due_at', '<=', now(database))
    .returningAll()
    .executeTakeFirst();
}

/** The id of the job that should run next: due, first in order, and with its lane free. */
export async function nextJob(database: Database, urgency: Urgency): Promise<number | undefined> {
  const running = database.selectFrom('jobs').select('lane').where('state', '=', 'running');
  const next = await database
    .selectFrom('jobs')
    .select('id')
    .where('state', '=', 'waiting')
    .where('priority', urgency === 'urgent' ? '<=' : '>', URGENT_PRIORITY)
    .where('due_at', '<=', now(database))
    .where('lane', 'not in', running)
    .$if(urgency === 'background', (query) => query.where('lane', 'not in', urgentLanes(database)))
    .orderBy('priority')
    .orderBy('due_at')
    .orderBy('id')
    .limit(1)
    .executeTakeFirst();
  return next?.id;
}

/** Lanes in which an urgent job is due. Background work leaves them free for it. */
export function urgentLanes(database: Database): RawBuilder<string> {
  return sql<string>`(select lane from jobs
    where state = 'waiting' and priority <= ${URGENT_PRIORITY} and due_at <= ${now(database)})`;
}

/** Returns the claims that still hold. */
export async function renewLeases(database: Database, claims: string[]): Promise<Set<unknown>> {
  const renewed = await database
    .updateTable('jobs')
    .set({ due_at: now(database, LEASE_MS) })
    .where('state', '=', 'running')
    .where('claim', 'in', claims)
    .returning('claim')
    .execute();
  return new Set(renewed.map(({ claim }) => claim));
}
