import { TransientError } from '../support/errors.js';

/** A rate limit of either kind. The caller decides how to wait. */
export class RateLimitError extends TransientError {
  override readonly name = 'RateLimitError';

  constructor(
    readonly retryAt: Date,
    cause = "GitHub's rate limit is reached",
  ) {
    super(`${cause} until ${retryAt.toISOString()}.`);
  }
}

/** GitHub gave up on a query, and may manage a smaller one. */
export class QueryTooHeavyError extends TransientError {
  override readonly name = 'QueryTooHeavyError';
}

export type RefusalReason =
  | 'not-found'
  | 'gone'
  | 'moved'
  | 'locked'
  | 'archived'
  | 'forbidden'
  | 'unauthorized'
  | 'invalid'
  | 'uninstalled'
  | 'suspended';

/** GitHub refused, and would refuse again. */
export class RefusedError extends Error {
  override readonly name = 'RefusedError';

  constructor(
    readonly reason: RefusalReason,
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function isRefusal(error: unknown, ...reasons: RefusalReason[]): error is RefusedError {
  return error instanceof RefusedError && reasons.includes(error.reason);
}

/** Whether the same call may succeed if it is made again at once. */
export function isPassingFailure(error: unknown): error is TransientError {
  return error instanceof TransientError && !(error instanceof RateLimitError);
}

/** For things whose absence is an answer. */
export async function unlessMissing<T>(reply: Promise<T>): Promise<T | undefined> {
  try {
    return await reply;
  } catch (error) {
    if (isRefusal(error, 'not-found')) return undefined;
    throw error;
  }
}
