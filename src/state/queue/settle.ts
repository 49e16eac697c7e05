import { redact } from '../../support/redact.js';
import { atomically, type Database } from '../database/types.js';
import { CUT_OFF, HEAD_START, type StoredJob } from './claim.js';
import { now } from './clock.js';
import type { JobOutcome } from './outcome.js';
import { issueTickets } from './tickets.js';

export const MAX_ATTEMPTS = 25;
const LONGEST_BACKOFF_MS = 3_600_000;
const TRUSTED_ATTEMPTS = 5;
const ERROR_LENGTH = 1000;

/** Doubles from a second up to an hour. The jitter parts jobs that failed together. */
function backoffMs(attempts: number): number {
  return Math.min(1000 * 2 ** (attempts - 1), LONGEST_BACKOFF_MS) * (1 + Math.random() / 4);
}

/** Ends the job's claim and runs `work`, unless the claim has been taken away meanwhile. */
function release(
  database: Database,
  job: StoredJob,
  work: (transaction: Database) => Promise<void>,
): Promise<void> {
  return atomically(database, async (transaction) => {
    const held = await transaction
      .updateTable('jobs')
      .set({ claim: null })
      .where('id', '=', job.id)
      .where('claim', '=', job.claim)
      .returning('id')
      .executeTakeFirst();
    if (held) await work(transaction);
  });
}

/** Records how a try ended. */
export function settle(database: Database, job: StoredJob, outcome: JobOutcome): Promise<void> {
  return release(database, job, async (transaction) => {
    // An earlier failure of the same work has been mended, or is replaced by this one.
    const others = transaction.deleteFrom('jobs').where('state', '=', 'failed');
    await others.where('key', '=', job.key).execute();
    if (outcome.kind === 'done') {
      await transaction.deleteFrom('jobs').where('id', '=', job.id).execute();
      return;
    }
    const error = redact(outcome.reason).slice(0, ERROR_LENGTH);
    if (outcome.kind === 'postponed') {
      await requeue(transaction, job, { attempts: job.attempts - 1, error }, outcome.delayMs);
    } else if (outcome.kind === 'error' && job.attempts < MAX_ATTEMPTS) {
      await requeue(transaction, job, { attempts: job.attempts, error }, backoffMs(job.attempts));
    } else {
      const failed = { state: 'failed', error, due_at: now(transaction) } as const;
      await transaction.updateTable('jobs').set(failed).where('id', '=', job.id).execute();
    }
  });
}

/** Makes a job wait again. It takes the place of any other that waits under its key. */
export async function requeue(
  transaction: Database,
  job: Pick<StoredJob, 'id' | 'key'>,
  changes: Partial<Pick<StoredJob, 'attempts' | 'error' | 'priority'>>,
  delayMs = 0,
): Promise<void> {
  const waiting = transaction.deleteFrom('jobs').where('state', '=', 'waiting');
  await waiting.where('key', '=', job.key).where('id', '!=', job.id).execute();
  await transaction
    .updateTable('jobs')
    .set({ ...changes, state: 'waiting', due_at: now(transaction, delayMs) })
    .where('id', '=', job.id)
    .execute();
  await issueTickets(transaction, [job]);
}

/** Gives the jobs of processes that died another try. Returns those jobs. */
export async function reclaimAbandoned(database: Database): Promise<StoredJob[]> {
  const abandoned = await database
    .selectFrom('jobs')
    .selectAll()
    .where('state', '=', 'running')
    .where('due_at', '<', now(database))
    .execute();
  for (const job of abandoned) {
    if (job.attempts > TRUSTED_ATTEMPTS) {
      // It may be what kills the process, so it backs off.
      await settle(database, job, { kind: 'error', reason: CUT_OFF });
    } else {
      // It had reached its turn. At the back of a busy line, it could wait for minutes.
      const changes = { error: CUT_OFF, priority: job.priority - HEAD_START };
      await release(database, job, (transaction) => requeue(transaction, job, changes));
    }
  }
  return abandoned;
}
