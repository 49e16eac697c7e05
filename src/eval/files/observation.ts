import type { Evidence } from '../../rank/evidence.js';
import type { TestEvidence } from '../../rank/tests/gather.js';
import type { Baseline } from './baselines.js';
import type { TestBaseline } from './tests-to-run.js';

/**
 * `learning` is the evidence with earlier fixes visible, `spans` with only those of earlier spans
 * of the cross-validation, and `fresh` with none, as on the day of installation.
 */
export type View = 'learning' | 'spans' | 'fresh' | Baseline;

/** What one case looks like at its base commit, through one view. */
export interface Observation {
  /** Why the case could not be ranked. */
  failure?: string;
  evidence?: Evidence;
  testEvidence?: TestEvidence;
  /** Only for a case whose fix changed a test. */
  baselineTests?: Record<TestBaseline, string[]>;
  /** A baseline's best files, and where in its whole ranking the right ones stand, from 1. */
  ranked?: { paths: string[]; ranksOfAnswer: number[] };
  /** The repository's main language. */
  language?: string;
  warnings?: string[];
  milliseconds: number;
}

/** One observation for each case, in the order in which the cases were given. */
export type Observations = Partial<Record<View, Observation[]>>;

export const FILES_WRITTEN = 100;
export const SPANS = 5;

export function spanOf(index: number, caseCount: number): number {
  return Math.floor((SPANS * index) / caseCount);
}
