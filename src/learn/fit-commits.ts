import { fitProbit } from '../model/fit.js';
import { calibrated } from '../rank/calibration.js';
import type { Features, Weights } from '../rank/commit-model.js';
import { bestCandidate, type FixedModel } from '../rank/fixed/find-fixes.js';
import type { FixCandidate } from '../rank/fixed/gather.js';
import { UNFITTED_WEIGHTS } from '../rank/suspects/find-suspects.js';
import { UserError } from '../support/errors.js';
import { fitCalibrator, rounded } from './fitting.js';

/** An issue's candidate commits, with the ids of those that are right. */
export interface JudgedCommits<Candidate> {
  candidates: Candidate[];
  right: readonly string[];
}

type Measured = { commit: string; features: Features };

const FIXED_PRECISION = 0.3;
const SUSPECTS_PRECISION = 1;
/** Of the commits that are named as fixes, this share must be right where the model is fitted. */
const RIGHT_SHARE = 0.83;

/** Only the order within a range matters, so ranges that lack their culprit teach nothing. */
export function fitSuspects(judged: readonly JudgedCommits<Measured>[]): Weights {
  const telling = judged.filter(
    ({ candidates, right }) =>
      new Set(candidates.map(({ commit }) => right.includes(commit))).size === 2,
  );
  const fitted = fitWeights(telling, { precision: SUSPECTS_PRECISION, ownOffsets: true });
  return Object.fromEntries(Object.entries(fitted).filter(([name]) => !(name in UNFITTED_WEIGHTS)));
}

export function fitFixed(judged: readonly JudgedCommits<FixCandidate>[]): FixedModel {
  const weights = fitWeights(judged, { precision: FIXED_PRECISION });
  const examples = judged.flatMap(({ candidates, right }) => {
    const best = bestCandidate(candidates, weights);
    return best ? { inputs: best.inputs, isRight: right.includes(best.candidate.commit) } : [];
  });
  const calibration = fitCalibrator(examples);
  const surestFirst = examples
    .map(({ inputs, isRight }) => ({ chance: calibrated(calibration, inputs), isRight }))
    .sort((a, b) => b.chance - a.chance);
  let [threshold, rights] = [1, 0];
  surestFirst.forEach(({ chance, isRight }, at) => {
    if ((rights += Number(isRight)) >= RIGHT_SHARE * (at + 1)) threshold = chance;
  });
  return { weights, calibration, threshold: Math.floor(1000 * Math.max(0.5, threshold)) / 1000 };
}

function fitWeights(
  judged: readonly JudgedCommits<Measured>[],
  options: { precision: number; ownOffsets?: boolean },
): Weights {
  const example = judged.flatMap(({ candidates, right }) =>
    candidates.filter(({ commit }) => right.includes(commit)),
  )[0];
  if (!example)
    throw new UserError(
      'No issue has a known commit to learn from. Add trackers whose rows have fix_commits.',
    );
  const names = Object.keys(example.features);
  const groups = judged.map(({ candidates, right }) => {
    const y = Int8Array.from(candidates, ({ commit }) => (right.includes(commit) ? 1 : -1));
    // A blamed pull request says less about each of its commits.
    const share = 1 / y.filter((sign) => sign > 0).length;
    return {
      x: Float32Array.from(
        candidates.flatMap(({ features }) => names.map((name) => features[name]!)),
      ),
      y,
      weights: Float32Array.from(y, (sign) => (sign > 0 ? share : 1)),
    };
  });
  const fitted = fitProbit(groups, { width: names.length, ...options });
  return Object.fromEntries(names.map((name, at) => [name, rounded(fitted[at]!)]));
}
