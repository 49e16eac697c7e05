import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';

export interface EvalOptions {
  task: 'files' | 'labels' | 'related' | 'search' | 'tracker' | 'suspects' | 'fixed' | 'range';
  cases?: string[];
  repos?: string;
  repo?: string[];
  rev: string;
  learn: boolean;
  ranker: string;
  prior?: string;
  leaveOut?: number;
  signals?: string;
  without?: string;
  ablate?: boolean;
  timeSeries?: boolean;
  cache?: string;
  config?: string;
  out?: string;
  json?: boolean;
}

export interface TaskReport {
  /** For `--json`. */
  summary: unknown;
  text: string;
  /** For `--out`, one to a line. */
  predictions: unknown[];
  warnings?: string[];
}

export type EvalTask = (
  options: EvalOptions,
  progress: Progress,
) => TaskReport | Promise<TaskReport>;

export const NOT_LEFT_OUT =
  'with one repository there is none to fit on, so the shipped weights were used.';

export function required<T>(value: T | undefined, flag: string): T {
  if (value === undefined) throw new UserError(`This task needs ${flag}. See "hunch eval --help".`);
  return value;
}
