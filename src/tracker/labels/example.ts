import type { Features } from './features.js';

/** A past issue, as the label model keeps it. */
export interface LabelExample {
  id: number;
  fingerprint: string;
  features: Features;
  labels: readonly string[];
  applied: readonly string[];
  removed: readonly string[];
}

/** Whether a person has had a say on its labels. */
export function isTriaged({ labels, removed }: LabelExample): boolean {
  return labels.length > 0 || removed.length > 0;
}

/** 1 or 0; nothing for a label of ours that merely stayed, since silence is not agreement. */
export function answerFor(name: string, { labels, applied }: LabelExample): number | undefined {
  if (labels.includes(name)) return 1;
  return applied.includes(name) ? undefined : 0;
}

/**
 * Of issues in order, those that can teach something. One without labels is a weak "no" to all,
 * unless labelling had not begun yet, has not reached it, or was left to us.
 */
export function trainingSetOf(ordered: readonly LabelExample[]): LabelExample[] {
  return ordered
    .slice(ordered.findIndex(isTriaged), ordered.findLastIndex(isTriaged) + 1)
    .filter((example) => isTriaged(example) || example.applied.length === 0);
}
