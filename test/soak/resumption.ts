import type { Database } from '../../src/state/database/types.js';
import { CUT_OFF, type StoredJob } from '../../src/state/queue/claim.js';
import { listJobs } from '../../src/state/queue/inspect.js';
import { until } from '../support/app-process.js';

export const RESUME_LIMIT_MS = 60_000;
const GIVE_UP_MS = 600_000;

/** Whether a job that was running at a kill has been left alone since, or waits to be taken again. */
function isStalled(job: StoredJob, atKill: StoredJob) {
  // A lease that has been renewed belongs to a process that was not killed.
  if (job.claim === atKill.claim) return job.due_at === atKill.due_at;
  return job.state === 'waiting' && job.attempts === atKill.attempts && job.error === CUT_OFF;
}

/** The time from now until every job that a kill cut off has started again. Prints the late ones. */
export async function timeResumption(database: Database, runningAtKill: StoredJob[]) {
  const startedAt = Date.now();
  let hasReported = false;
  const hasResumed = async () => {
    const stalled = (await listJobs(database)).filter((job) =>
      runningAtKill.some((atKill) => atKill.id === job.id && isStalled(job, atKill)),
    );
    if (stalled.length > 0 && !hasReported && Date.now() - startedAt > RESUME_LIMIT_MS) {
      hasReported = true;
      for (const { id, key, state } of stalled) console.error(`Late: job ${id}, ${key}, ${state}`);
    }
    return stalled.length === 0;
  };
  return until(hasResumed, GIVE_UP_MS, 500).then(
    () => Date.now() - startedAt,
    () => Infinity,
  );
}
