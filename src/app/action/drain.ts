import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../../jobs/job.js';
import type { Database } from '../../state/database/types.js';
import { claimJob, type StoredJob } from '../../state/queue/claim.js';
import { listJobs } from '../../state/queue/inspect.js';
import type { JobOutcome } from '../../state/queue/outcome.js';
import { settle } from '../../state/queue/settle.js';
import { urgencyOf } from '../../state/queue/tickets.js';

export interface Unfinished {
  job: Job;
  reason: string;
  isUrgent: boolean;
}

/** Enough for a few tries or one secondary rate limit. A runner's minutes are paid for. */
const PATIENCE_MS = 90_000;

/**
 * Runs the urgent jobs and the other wanted ones, one by one until the time is up, and says which
 * it tried and could not finish. Whatever is left stays in the state for a later run.
 */
export async function drain(
  database: Database,
  run: (job: Job) => Promise<JobOutcome>,
  isWanted: (job: StoredJob) => boolean,
  timeUp: AbortSignal,
): Promise<Unfinished[]> {
  for (const job of await listJobs(database, { state: 'running' })) {
    await settle(database, job, {
      kind: 'postponed',
      reason: 'Its run was cancelled.',
      delayMs: 0,
    });
  }
  const unfinished = new Map<string, Unfinished>();
  let patience = PATIENCE_MS;
  while (!timeUp.aborted) {
    const waiting = (await listJobs(database, { state: 'waiting' }))
      .filter((job) => isUrgent(job) || isWanted(job))
      .sort((a, b) => a.priority - b.priority || a.id - b.id);
    const due = waiting.find((job) => job.due_at <= Date.now());
    if (!due) {
      const wait = Math.min(...waiting.filter(isUrgent).map((job) => job.due_at)) - Date.now();
      if (wait > patience) break;
      patience -= wait;
      await sleep(wait);
      continue;
    }
    const claimed = await claimJob(database, due.id, 'workflow');
    if (!claimed) continue;
    const job = JSON.parse(claimed.payload) as Job;
    const outcome = await run(job);
    await settle(database, claimed, outcome);
    if (outcome.kind === 'done') unfinished.delete(claimed.key);
    else unfinished.set(claimed.key, { job, reason: outcome.reason, isUrgent: isUrgent(claimed) });
  }
  return [...unfinished.values()];
}

function isUrgent({ priority }: StoredJob): boolean {
  return urgencyOf(priority) === 'urgent';
}
