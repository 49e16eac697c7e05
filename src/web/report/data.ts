import type { WeightSummary } from '../../rank/weights.js';
import type { FixedPrediction } from '../../triage/scorecard.js';
import type { TrialIssue } from './trial.js';

/** A first prediction whose fix is known. */
export interface ReportCase extends FixedPrediction {
  repo: string;
  /** `#12`, or a case's id. */
  name: string;
  title: string;
  url?: string;
  /** In milliseconds. */
  time: number;
  predicted: readonly { path: string; probability: number }[];
  /** False where Hunch listed no files, or in a replay would have listed none. */
  shown: boolean;
}

export interface LabelTally {
  /** A label, or a repository in an evaluation of labels alone. */
  name: string;
  applied: number;
  /** In the App, those that no one has removed. */
  right: number;
}

/** What a report is drawn from. */
export interface ReportData {
  source: 'app' | 'eval';
  /** The repository, or how many there are. */
  subject: string;
  cases: ReportCase[];
  /** Counts the issues that have no fix too. */
  issues: { ranked: number; silent: number };
  weights: WeightSummary[];
  labels: LabelTally[];
  /** Every issue, where whole trackers were replayed. */
  trial?: TrialIssue[];
}

export function subjectOf(repos: readonly string[]): string {
  return repos.length === 1 ? repos[0]! : `${repos.length} repositories`;
}
