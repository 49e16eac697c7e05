import { isWorkflowLabel } from '../../tracker/labels/workflow-labels.js';
import { mean, share } from './ratios.js';
import type { LabelPrediction } from './rows.js';

export interface LabelOutcome extends LabelPrediction {
  /** Absent where the row came without its answer. */
  labels?: readonly string[] | null;
}

/** A ratio is null where there was nothing to measure it on. */
export interface LabelMetrics {
  issues: number;
  /** The share of issues that were given a label. */
  coverage: number | null;
  applied: number;
  /** The share of applied labels that the issue really has. */
  precision: number | null;
  /** The share of real labels that were applied, workflow labels aside. */
  recall: number | null;
  /** The share of issues that really have their best label. */
  bestRight: number | null;
  /** The F1 of the best label, averaged over the real labels. */
  macroF1: number | null;
}

export function labelMetrics(outcomes: readonly LabelOutcome[]): LabelMetrics {
  const answered = outcomes.flatMap(({ labels, ...prediction }) =>
    labels ? [{ ...prediction, labels: [...new Set(labels)] }] : [],
  );
  const verdicts = answered.flatMap(({ applied, labels }) =>
    applied.map((name) => labels.includes(name)),
  );
  const right = verdicts.filter(Boolean).length;
  const real = answered.flatMap(({ labels }) => labels).filter((name) => !isWorkflowLabel(name));
  const hits = answered.filter(({ best, labels }) => best !== null && labels.includes(best));
  const f1Of = (name: string): number => {
    const isBest = ({ best }: LabelPrediction): boolean => best === name;
    const bearers = real.filter((label) => label === name).length;
    return (2 * hits.filter(isBest).length) / (answered.filter(isBest).length + bearers);
  };
  return {
    issues: outcomes.length,
    coverage: share(outcomes.filter(({ applied }) => applied.length > 0).length, outcomes.length),
    applied: outcomes.flatMap(({ applied }) => applied).length,
    precision: share(right, verdicts.length),
    recall: share(right, real.length),
    bestRight: share(hits.length, answered.length),
    macroF1: mean([...new Set(real)].map(f1Of)),
  };
}
