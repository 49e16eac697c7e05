import { isRefusal } from '../github/errors.js';
import type { JobContext } from './dependencies.js';
import type { RepositoryJob } from './job.js';
import { LAG_WAITS_MS } from './limits.js';

/** A list lacks what an event told of. It was deleted, or the list lags. */
export class UnlistedError extends Error {
  override readonly name = 'UnlistedError';
}

/**
 * A webhook can arrive before GitHub's replicas have its subject. So a job that does not find its
 * issue, pull request or comment is queued again a few times, before their absence is believed.
 */
export async function allowingForLag(
  { enqueue, log }: JobContext,
  job: RepositoryJob,
  work: () => Promise<void>,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    const isUnlisted = error instanceof UnlistedError;
    const hasSubject = 'issue' in job || 'pull' in job;
    if (!hasSubject || !(isUnlisted || isRefusal(error, 'not-found'))) throw error;
    const { misses = 0 } = job;
    const delayMs = LAG_WAITS_MS[misses];
    if (delayMs !== undefined) {
      log.info({ delayMs, reason: error.message }, 'Will look again');
      await enqueue({ ...job, misses: misses + 1 }, { delayMs });
    } else if (!isUnlisted) throw error;
  }
}
