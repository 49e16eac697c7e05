import type { LabelExample } from './example.js';

/** What would have been guessed on an issue that people labelled. */
export interface PastGuess {
  probability: number;
  outcome: boolean;
  weight: number;
}

/** No label is applied that is likelier wrong than right. */
export const LOWEST_THRESHOLD = 0.5;
/** Every record starts with part of a wrong guess, so that one or two lucky ones prove nothing. */
const ASSUMED_WRONG = 0.5;
/** Sure guesses may carry less sure ones, up to this multiple of the allowed risk. */
const WORST_RISK = 1.5;
/** Removals beyond the allowed share that may still be bad luck. */
const FORGIVEN_REMOVALS = 2;

export function lowestThresholdFor(precision: number): number {
  return Math.max(LOWEST_THRESHOLD, 1 - WORST_RISK * (1 - precision));
}

/** The probability above which `guesses`, likeliest first, reached `precision`; Infinity if none. */
export function thresholdFor(precision: number, guesses: readonly PastGuess[]): number {
  const risk = 1 - precision;
  const floor = lowestThresholdFor(precision);
  let threshold = Infinity;
  let wrong = ASSUMED_WRONG;
  let total = ASSUMED_WRONG;
  for (const [at, { probability, outcome, weight }] of guesses.entries()) {
    if (probability < floor) break;
    total += weight;
    if (!outcome) wrong += weight;
    if (wrong <= risk * total) threshold = Math.max(floor, guesses[at + 1]?.probability ?? 0);
  }
  return threshold;
}

/** Whether people took a label off more of these issues than `precision` allows for. */
export function isRemovedTooOften(
  name: string,
  precision: number,
  issues: readonly Pick<LabelExample, 'applied' | 'removed'>[],
): boolean {
  const removals = issues.filter(({ removed }) => removed.includes(name)).length;
  const kept = issues.filter(({ applied }) => applied.includes(name)).length;
  return removals > (1 - precision) * (kept + removals) + FORGIVEN_REMOVALS;
}
