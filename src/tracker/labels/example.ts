import { addTo } from '../../support/collections.js';
import type { Features } from './features.js';

/** A past issue, as the label model keeps it. */
export interface LabelExample {
  id: number;
  fingerprint: string;
  features: Features;
  isOpen: boolean;
  createdAt: number;
  closedAt: number | undefined;
  labels: readonly string[];
  automatic: readonly string[] | undefined;
  applied: readonly string[];
  removed: readonly string[];
}

/** Whether it has a label that is not ours, or lost one of ours. */
export function isLabelled({ labels, removed }: LabelExample): boolean {
  return labels.length > 0 || removed.length > 0;
}

/** 1 or 0; nothing for a label of ours that merely stayed, since silence is not agreement. */
export function answerFor(name: string, { labels, applied }: LabelExample): number | undefined {
  if (labels.includes(name)) return 1;
  return applied.includes(name) ? undefined : 0;
}

/** How many of the issues have each label, most used first. */
export function labelCountsOf(examples: readonly LabelExample[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of examples.flatMap(({ labels }) => labels)) addTo(counts, name, 1);
  return new Map([...counts].sort((a, b) => b[1] - a[1]));
}
