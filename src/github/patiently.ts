import { setTimeout as sleep } from 'node:timers/promises';
import { RateLimitError } from './errors.js';
import { TransientError } from '../support/errors.js';

const PAUSES_MS = [500, 2000];

/** Waits out every rate limit, and tries again twice after a passing failure. */
export async function patiently<T>(
  call: () => Promise<T>,
  notify?: (message: string) => void,
): Promise<T> {
  const pauses = [...PAUSES_MS];
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof TransientError)) throw error;
      if (error instanceof RateLimitError) {
        notify?.(`${error.message} Waiting; if you stop, the same command resumes.`);
        await sleep(error.retryAt.getTime() - Date.now());
      } else if (pauses.length > 0) {
        await sleep(pauses.shift());
      } else {
        throw new TransientError(
          `${error.message.replace(/\.$/, '')}. Run the same command again to resume.`,
        );
      }
    }
  }
}
