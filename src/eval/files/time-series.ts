import type { Prior } from '../../rank/prior.js';
import { UserError } from '../../support/errors.js';
import { SPANS, spanOf } from './observation.js';
import type { Track } from './observe.js';
import { type RankedCase, replay } from './replay.js';
import type { GroupResult } from './result.js';
import { groupResult } from './summarise.js';

export interface FoldResult {
  /** How many spans were learned from. */
  fold: number;
  /** The multiple of the prior's deviations that did best on the validation half. */
  learningRate: number;
  validation: GroupResult;
  test: GroupResult;
}

const LEARNING_RATES = [1, 0, 0.5, 2];

/** Fold k learns from each repository's first k spans, validates on the first half of the next, and tests on its second. */
export function crossValidate(
  tracks: readonly Track[],
  priorFor: (repo: string) => Prior,
): { folds: FoldResult[]; outcomes: RankedCase[] } {
  if (tracks.every(({ cases }) => cases.length < 2))
    throw new UserError(
      '--time-series needs several cases of one repository. Add more, or leave it out.',
    );
  const folds: FoldResult[] = [];
  const outcomes: RankedCase[] = [];
  for (let fold = 1; fold < SPANS; fold++) {
    const trials = LEARNING_RATES.map((learningRate) => {
      const halves = tracks.map((track) => {
        const span = (index: number): number => spanOf(index, track.cases.length);
        const prior = scaled(priorFor(track.repo), learningRate);
        const own = replay(track, {
          view: 'spans',
          prior,
          teaches: (index) => span(index) < fold,
        }).outcomes.filter((_, index) => span(index) === fold);
        return [own.slice(0, own.length >> 1), own.slice(own.length >> 1)] as const;
      });
      return {
        learningRate,
        validation: groupResult(halves.flatMap(([first]) => first)),
        tested: halves.flatMap(([, second]) => second),
      };
    });
    const { tested, ...best } = trials.sort(
      (a, b) => b.validation.metrics.mrr - a.validation.metrics.mrr,
    )[0]!;
    folds.push({ fold, ...best, test: groupResult(tested) });
    outcomes.push(...tested);
  }
  return { folds, outcomes };
}

function scaled(prior: Prior, rate: number): Prior {
  const weights = Object.entries(prior.weights).map(
    ([name, [mean, deviation]]): [string, [number, number]] => [name, [mean, deviation * rate]],
  );
  return {
    ...prior,
    weights: Object.fromEntries(weights),
    embeddingDeviation: prior.embeddingDeviation * rate,
  };
}
