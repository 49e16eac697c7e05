import type { PredictedFile } from '../../state/facts/types.js';
import type { Calibration } from '../calibration.js';
import type { Outcome } from './rows.js';

type Id = string | number;

/** What Hunch said about one issue as it arrived, and how the issue ended. */
export interface TrackerPrediction {
  id: Id;
  repo: string;
  number: number;
  title: string;
  createdAt: string;
  /** Whether the files would have been shown. */
  listed: boolean;
  /** Why not, or null. */
  silence: string | null;
  fixChance: number;
  /** The ten likeliest, shown or not. */
  files: PredictedFile[];
  /** Those that it would have added. */
  labels: { name: string; probability: number }[];
  /** The earlier issues that it would have named. `isSame` tells whether the two are marked as duplicates. */
  related: { id: Id; probability: number; isDuplicate: boolean; isSame: boolean }[];
  outcome: Outcome;
  /** What its fix changed, tests aside. */
  answer: string[];
  /** The labels that it ended with. */
  finalLabels: string[];
  /** Whether an earlier issue of the file is marked as the same. */
  hasEarlierDuplicate: boolean;
}

/** Shares run from 0 to 1, and are null where there was nothing to measure them on. */
export interface TrackerMetrics {
  issues: number;
  fixed: number;
  /** Duplicates included. An open issue, or one whose outcome is unclear, is neither fixed nor unfixed. */
  unfixed: number;
  /** The share of fixed issues that got files. */
  fixedListed: number | null;
  /** The share of unfixed issues that got none. */
  unfixedSilent: number | null;
  /** Among the fixed issues that have an answer and got files. */
  hits: Record<'hit@1' | 'hit@3' | 'hit@10', number | null>;
  /** The share of tables, on fixed and unfixed issues, that hold a file that a fix changed. */
  tablesRight: number | null;
  /** Of the top file's chance, on the issues that `hits` counts. */
  topFile: Calibration;
  /** `auc` is the area under the ROC curve. */
  fixChance: Calibration & { auc: number | null };
  /** `precision` is the share of added labels that the issue ended with, and `coverage` the share of issues that got one. */
  labels: Calibration & { applied: number; precision: number | null; coverage: number | null };
  /** Of the verdict "likely duplicate". The calibration is that of every related issue shown. */
  duplicates: Calibration & {
    known: number;
    verdicts: number;
    precision: number | null;
    recall: number | null;
  };
}

/** The later half shows Hunch once it has a history to learn from. */
export interface TrackerSummary {
  overall: TrackerMetrics;
  laterHalf: TrackerMetrics;
}

/** What `hunch eval --task tracker --json` prints. Its own metrics pool all trackers. */
export interface TrackerResult extends TrackerSummary {
  task: 'tracker';
  learning: boolean;
  trackers: (TrackerSummary & { repo: string })[];
  /** Issues whose commit is missing. Each counts as one that got no files. */
  failures: { id: Id; reason: string }[];
  /** Tracker by tracker, oldest first. */
  predictions: TrackerPrediction[];
}
