import { sql } from 'kysely';
import { atomically, type Database } from '../database/types.js';
import { now } from './clock.js';
import { issueTickets } from './tickets.js';

export interface NewJob {
  kind: string;
  /** JSON. It outlives deletions on GitHub, so it holds ids and no one's text. */
  payload: unknown;
  /** A job that is still waiting absorbs a new one with the same key. A running one does not. */
  key: string;
  /** Jobs of one lane run one at a time, across all processes. */
  lane: string;
  /** From 0 up. Lower runs first. */
  priority: number;
  installationId?: number;
  deliveryId?: string;
  delayMs?: number;
}

/** Stores all of the jobs or none. */
export function enqueue(database: Database, jobs: readonly NewJob[]): Promise<void> {
  return atomically(database, async (transaction) => {
    for (const job of jobs) await issueTickets(transaction, await store(transaction, job));
  });
}

/** Returns the job if it is new, or now due sooner. */
async function store(transaction: Database, job: NewJob): Promise<{ id: number }[]> {
  const { kind, key, lane, priority } = job;
  return transaction
    .insertInto('jobs')
    .values({
      kind,
      key,
      lane,
      priority,
      payload: JSON.stringify(job.payload),
      installation_id: job.installationId,
      delivery_id: job.deliveryId,
      state: 'waiting',
      attempts: 0,
      created_at: now(transaction),
      due_at: now(transaction, job.delayMs),
    })
    .onConflict((conflict) =>
      conflict
        .column('key')
        .where('state', '=', sql.lit('waiting'))
        .doUpdateSet({ due_at: sql`excluded.due_at` })
        // A job that is backing off or waiting out a rate limit keeps its time.
        .where(sql<boolean>`excluded.due_at < jobs.due_at and jobs.error is null`),
    )
    .returning('id')
    .execute();
}

/** Drops an installation's jobs, but for those that are running. */
export async function cancelJobs(database: Database, installationId: number): Promise<void> {
  await database
    .deleteFrom('jobs')
    .where('installation_id', '=', installationId)
    .where('state', '!=', 'running')
    .execute();
}
