import { messageOf } from '../../support/errors.js';

/** The job needs long work on an index, which is done apart from other jobs. */
export class NeedsIndexer extends Error {
  override readonly name = 'NeedsIndexer';
}

/** How one try of a job ended. A plain value, so that it can cross threads and processes. */
export type JobOutcome =
  | { kind: 'done' }
  /** It has to wait, as for a rate limit. This does not count as an attempt. */
  | { kind: 'postponed'; reason: string; delayMs: number }
  /** It backs off and is tried again. `isUsers` marks a cause that the operator can mend. */
  | { kind: 'error'; reason: string; isUsers?: boolean }
  /** Another try would end the same way. It is kept, for the operator to see. */
  | { kind: 'failed'; reason: string };

export function outcomeOf(error: unknown): JobOutcome {
  return { kind: 'error', reason: messageOf(error) };
}
