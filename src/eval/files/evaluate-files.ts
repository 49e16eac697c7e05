import { type FeatureChoice, restricted } from '../../learn/fit-prior.js';
import { type Prior, shippedPrior } from '../../rank/prior.js';
import { describeWeights } from '../../rank/weights.js';
import type { Case } from '../../mine/cases.js';
import type { Baseline } from './baselines.js';
import { fitWholePriors } from './left-out.js';
import type { View } from './observation.js';
import { observeCases, type ObserveOptions } from './observe.js';
import { type RankedCase, replay } from './replay.js';
import type { EvalResult } from './result.js';
import { summarise } from './summarise.js';
import { crossValidate, type FoldResult } from './time-series.js';

export interface FilesEvalOptions extends ObserveOptions {
  ranker: 'probit' | Baseline;
  learn: boolean;

  /** Fits the prior anew for each of this many folds of repositories, without that fold. */
  leaveOut?: number;
  uses?: FeatureChoice;
  timeSeries?: boolean;
}

export async function evaluateFiles(
  cases: readonly Case[],
  options: FilesEvalOptions,
): Promise<{ result: EvalResult & { folds?: FoldResult[] }; outcomes: RankedCase[] }> {
  const { ranker, leaveOut, timeSeries, uses, progress } = options;
  const learns = ranker === 'probit' && options.learn;
  const view: View =
    ranker !== 'probit' ? ranker : timeSeries ? 'spans' : learns ? 'learning' : 'fresh';
  const tracks = await observeCases(
    cases,
    [...new Set<View>([view, ...(learns || leaveOut ? (['learning'] as const) : [])])],
    options,
  );
  const given = restricted(options.prior ?? shippedPrior(), uses ?? (() => true));
  const fitted = leaveOut ? fitWholePriors(tracks, leaveOut, uses, progress) : undefined;
  const priorFor = (repo: string): Prior => fitted?.get(repo) ?? given;
  if (timeSeries) {
    const { folds, outcomes } = crossValidate(tracks, priorFor);
    return { result: { ...summarise(outcomes, ranker, true), folds }, outcomes };
  }
  const replays = tracks.map((track, done) => {
    progress?.('Ranking and learning', done, tracks.length);
    return replay(track, { view, prior: priorFor(track.repo), teaches: () => learns });
  });
  const outcomes = replays.flatMap((own) => own.outcomes);
  const weights =
    ranker === 'probit' && !fitted
      ? describeWeights(tracks.length === 1 ? replays[0]!.posterior : undefined, given)
      : undefined;
  return { result: { ...summarise(outcomes, ranker, learns), weights }, outcomes };
}
