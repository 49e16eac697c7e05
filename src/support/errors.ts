/** A mistake that the user can mend. The message is one line: the cause, then the cure. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

/** The input is past one of Hunch's limits, so another try would end the same way. */
export class LimitError extends UserError {}

/** A failure that may pass by itself, so the work is worth another try. */
export class TransientError extends Error {
  override readonly name: string = 'TransientError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
