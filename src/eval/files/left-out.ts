import { type FeatureChoice, fitPrior, type Solved } from '../../learn/fit-prior.js';
import type { Prior } from '../../rank/prior.js';
import type { Progress } from '../../support/progress.js';
import { groundTruthOfCase } from '../../mine/cases.js';
import { dealIntoFolds } from '../folds.js';
import type { Track } from './observe.js';

export function solvedIn(tracks: readonly Track[]): Solved[] {
  return tracks.flatMap(({ repo, cases, observations }) =>
    observations.learning!.flatMap(({ evidence, testEvidence }, index) =>
      evidence ? [{ repo, evidence, testEvidence, answer: groundTruthOfCase(cases[index]!) }] : [],
    ),
  );
}

/** For each repository, a prior that was fitted without its fold. `fit` is also told one of the fold's repositories. */
export function fitLeftOut(
  tracks: readonly Track[],
  foldCount: number,
  fit: (solved: Solved[], repo: string) => Prior,
): Map<string, Prior> {
  const priors = new Map<string, Prior>();
  for (const fold of dealIntoFolds(tracks, foldCount, ({ cases }) => cases.length)) {
    const prior = fit(solvedIn(tracks.filter((track) => !fold.includes(track))), fold[0]!.repo);
    for (const { repo } of fold) priors.set(repo, prior);
  }
  return priors;
}

export function fitWholePriors(
  tracks: readonly Track[],
  foldCount: number,
  uses?: FeatureChoice,
  progress?: Progress,
): Map<string, Prior> {
  let last: Prior | undefined;
  let done = 0;
  return fitLeftOut(tracks, foldCount, (solved) => {
    progress?.('Fitting priors', done++, Math.min(foldCount, tracks.length));
    return (last = fitPrior(solved, uses, last));
  });
}
