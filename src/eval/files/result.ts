import type { WeightSummary } from '../../rank/weights.js';
import type { Metric } from './metrics.js';
import type { TestBaseline } from './tests-to-run.js';

export interface CasePrediction {
  id: string | number;
  repo: string;
  title: string;
  createdAt: string;
  /** Best first. A baseline gives no probabilities, and has 0 here. */
  files: { path: string; probability: number }[];
  confidence: number;
  worthShowing: boolean;
  answer: string[];
}

export interface GroupResult {
  cases: number;
  metrics: Record<Metric, number>;
}

export interface CalibrationResult {
  /** Of the top file, over ten bins of equal width. */
  expectedError: number;
  bins: { cases: number; predicted: number; observed: number }[];
  /** For each threshold on the confidence: the share of issues that get files, and Hit@10 on each side. */
  coverage: { threshold: number; shown: number; hitsShown: number; hitsSilent: number }[];
}

export interface TestHits extends Record<'hit@1' | 'hit@3' | 'hit@5', number> {
  'hit@3 interval': [number, number];
}

/** How often the tests to run held one that the fix changed, among the cases whose fix changed any. */
export interface TestsResult {
  cases: number;
  meanListed: number;
  rankers: Record<'probit' | TestBaseline, TestHits>;
}

/** What `hunch eval --json` prints. Metrics are shares from 0 to 1. */
export interface EvalResult extends GroupResult {
  task: 'files';
  ranker: string;
  learning: boolean;
  intervals: Record<Metric, [number, number]>;
  calibration?: CalibrationResult;
  tests?: TestsResult;
  byRepository: Record<string, GroupResult>;
  byLanguage: Record<string, GroupResult>;
  /** By whether the text holds the name of a right file. */
  byMention: Record<string, GroupResult>;
  /** Cases that could not be ranked; each counts as a miss. */
  failures: { id: string | number; reason: string }[];
  /** From the text to its scores, with the corpus already at the base commit. */
  millisecondsPerCase: number;
  /** After the last fix, for a run on one repository; otherwise the shared prior. */
  weights?: WeightSummary[];
  /** In time order, with ten files each. */
  predictions: CasePrediction[];
}
