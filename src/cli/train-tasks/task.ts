import { loadSettings, type Settings } from '../../config/settings.js';
import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';

export interface TrainOptions {
  cases: string[];
  repos?: string;
  out: string;
  cache?: string;
  reranker?: boolean;
  commits?: 'suspects' | 'fixed' | 'range';
  related?: boolean;
  fixChance?: boolean;
  json?: boolean;
}

export interface Trained {
  content: string | Uint8Array;
  summary: Record<string, number>;
}

export type TrainTask = (options: TrainOptions, progress: Progress) => Trained | Promise<Trained>;

/** Where a task that reads code finds it. */
export function codeOptions(
  { repos, cache }: TrainOptions,
  progress: Progress,
): { repos: string; cache?: string; settings: Settings; progress: Progress } {
  if (repos === undefined) throw new UserError('This needs --repos DIR. See "hunch train --help".');
  return { repos, cache, settings: loadSettings(), progress };
}
