import { isRefusal, RateLimitError, RefusedError } from '../../github/errors.js';
import { NeedsIndexer } from '../../state/queue/outcome.js';
import { LimitError, messageOf, TransientError, UserError } from '../../support/errors.js';
import type { Result } from './messages.js';

/** Spreads out the jobs that all wait for the same limit to end. */
const JITTER_MS = 1000;

/** Whether a job's error means waiting, trying again or stopping. */
export function resultOf(error: unknown): Result {
  if (error instanceof NeedsIndexer) return { kind: 'needs-indexer' };
  const reason = messageOf(error);
  if (error instanceof RateLimitError) {
    const delayMs = Math.max(0, error.retryAt.getTime() - Date.now()) + Math.random() * JITTER_MS;
    return { kind: 'postponed', reason, delayMs };
  }
  // Nothing is owed any more, and a failed job would keep the repository's name.
  if (isRefusal(error, 'uninstalled')) return { kind: 'done' };
  if (error instanceof RefusedError || error instanceof LimitError)
    return { kind: 'failed', reason };
  return { kind: 'error', reason, isUsers: error instanceof UserError };
}

/** Only for these is a stack trace worth logging. */
export function isUnexpected(error: unknown): boolean {
  const expected = [NeedsIndexer, RefusedError, TransientError, UserError];
  return !expected.some((type) => error instanceof type);
}
