import type { LabelExample } from './example.js';
import { isWorkflowLabel } from './workflow-labels.js';

/** Labels are rivals if they meet at most this share as often as chance would have it. */
const RIVAL_OVERLAP = 0.35;

/** The places in `names` of the labels that `name` rarely meets. */
export function rivalsOf(
  name: string,
  names: readonly string[],
  history: readonly LabelExample[],
  counts: ReadonlyMap<string, number>,
): number[] {
  const bearers = history.filter(({ labels }) => labels.includes(name));
  return names.flatMap((other, index) =>
    isRare(other, bearers, counts.get(other)! / history.length) ? [index] : [],
  );
}

/**
 * Whether issues that had the label `present` rarely ended with `name`. Those that arrived with it
 * count though it was taken off, or a placeholder would rule out every label that replaces it.
 */
export function rulesOut(
  present: string,
  name: string,
  history: readonly LabelExample[],
  counts: ReadonlyMap<string, number>,
): boolean {
  if (present === name || isWorkflowLabel(present)) return false;
  const bearers = history.filter(
    ({ labels, automatic }) => labels.includes(present) || automatic?.includes(present),
  );
  return isRare(name, bearers, counts.get(name)! / history.length);
}

/** One more is counted than was seen, so that a few issues prove nothing. */
function isRare(name: string, among: readonly LabelExample[], usualShare: number): boolean {
  const seen = among.filter(({ labels }) => labels.includes(name)).length;
  return seen + 1 <= RIVAL_OVERLAP * among.length * usualShare;
}
