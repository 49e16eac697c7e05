import { type FeatureChoice, fitPrior, type Solved } from '../../learn/fit-prior.js';
import type { Prior } from '../../rank/prior.js';
import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';
import { groundTruthOfCase } from '../../mine/cases.js';
import type { Track } from './observe.js';

export function solvedIn(tracks: readonly Track[]): Solved[] {
  return tracks.flatMap(({ repo, cases, observations }) =>
    observations.learning!.flatMap(({ evidence, testEvidence }, index) =>
      evidence ? [{ repo, evidence, testEvidence, answer: groundTruthOfCase(cases[index]!) }] : [],
    ),
  );
}

/** Deals whole repositories into folds of about equal size, largest first. */
function dealIntoFolds(tracks: readonly Track[], count: number): Track[][] {
  const folds = Array.from({ length: Math.min(count, tracks.length) }, () => ({
    size: 0,
    tracks: [] as Track[],
  }));
  for (const track of tracks.toSorted(
    (a, b) => b.cases.length - a.cases.length || (a.repo < b.repo ? -1 : 1),
  )) {
    const smallest = folds.reduce((least, fold) => (fold.size < least.size ? fold : least));
    smallest.tracks.push(track);
    smallest.size += track.cases.length;
  }
  return folds.map((fold) => fold.tracks);
}

/** For each repository, a prior that was fitted without its fold. `fit` is also told one of the fold's repositories. */
export function fitLeftOut(
  tracks: readonly Track[],
  foldCount: number,
  fit: (solved: Solved[], repo: string) => Prior,
): Map<string, Prior> {
  if (tracks.length < 2)
    throw new UserError('Leaving repositories out takes at least two. Add cases from another one.');
  const priors = new Map<string, Prior>();
  for (const fold of dealIntoFolds(tracks, foldCount)) {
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
