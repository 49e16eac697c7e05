import { fitProbit, type Group } from '../../model/fit.js';
import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';
import { fitLogistic } from '../../tracker/labels/logistic.js';
import type { Likeness } from '../../tracker/related/likeness.js';
import { RelatedIndex } from '../../tracker/related/related-index.js';
import {
  CHANCE_SCALE,
  type RelatedWeights,
  UNFITTED_WEIGHTS,
  weigh,
  type Weights,
} from '../../tracker/related/weights.js';
import { groupOf, timelineOf, type TrackerRows } from './rows.js';

/** One issue's candidates. */
export type Candidates = { likeness: Likeness; isSame: boolean }[];

type Name = keyof Likeness;

const ORDER_PRECISION = 0.3;
const DEVIATIONS = { weight: 1, bias: 30 };

/** Replays a tracker, and gives the candidates of each issue whose answer is known. */
export function candidatesIn({ name, rows }: TrackerRows, progress?: Progress): Candidates[] {
  const timeline = timelineOf(rows);
  const index = new RelatedIndex();
  try {
    return timeline.flatMap(({ row, createdAt }, at) => {
      const issue = { id: at + 1, createdAt, title: row.title, body: row.body, author: row.author };
      index.set(issue);
      progress?.(`replaying ${name}`, at + 1, rows.length);
      const candidates = index.compare(issue).map(({ id, likeness }) => ({
        likeness,
        isSame: groupOf(timeline[id - 1]!.row) === groupOf(row),
      }));
      const lacksOriginal = row.outcome === 'duplicate' && !candidates.some(({ isSame }) => isSame);
      return lacksOriginal || candidates.length === 0 ? [] : [candidates];
    });
  } finally {
    index.close();
  }
}

/** The order is fitted on all trackers. They differ in what they mark, so the chance is fitted on the first. */
export function fitRelated(trackers: readonly Candidates[][]): RelatedWeights {
  const isSolved = (candidates: Candidates): boolean => candidates.some(({ isSame }) => isSame);
  if (!trackers[0]?.some(isSolved))
    throw new UserError(
      'The first file of --cases has no known duplicate. Set "duplicate_of" to the id of an earlier row.',
    );
  const solved = trackers.flat().filter(isSolved);
  const all = Object.keys(solved[0]![0]!.likeness) as Name[];
  const names = all.filter((name) => !(name in UNFITTED_WEIGHTS));
  const order = fitOrder(solved, names);
  return { order, ...fitChance(trackers[0], names, order) };
}

/** From duplicates alone: which of their candidates is the original? */
function fitOrder(solved: readonly Candidates[], names: readonly Name[]): Weights {
  const groups = solved.map((candidates): Group => ({
    x: Float32Array.from(candidates.flatMap(({ likeness }) => inputsOf(likeness, names))),
    y: Int8Array.from(candidates, ({ isSame }) => (isSame ? 1 : -1)),
    weights: new Float32Array(candidates.length).fill(1),
  }));
  const options = { width: names.length, precision: ORDER_PRECISION, ownOffsets: true };
  return named(fitProbit(groups, options), names);
}

/** From every issue: is its best candidate a report of the same thing? */
function fitChance(
  issues: readonly Candidates[],
  names: readonly Name[],
  order: Weights,
): Omit<RelatedWeights, 'order'> {
  const samples = issues.map((candidates) => {
    const { likeness, isSame } = candidates.reduce((best, next) =>
      weigh(next.likeness, order) > weigh(best.likeness, order) ? next : best,
    );
    return { inputs: [...inputsOf(likeness, names), 1], outcome: isSame, weight: 1 };
  });
  const fitted = fitLogistic(samples, {
    means: [...names.map((name) => CHANCE_SCALE * order[name]!), 0],
    deviations: [...names.map(() => DEVIATIONS.weight), DEVIATIONS.bias],
  });
  return { chance: named(fitted, names), bias: rounded(fitted[names.length]!) };
}

const rounded = (weight: number): number => Number(weight.toFixed(2));

function inputsOf(likeness: Likeness, names: readonly Name[]): number[] {
  return names.map((name) => likeness[name]);
}

function named(weights: ArrayLike<number>, names: readonly Name[]): Weights {
  return Object.fromEntries(names.map((name, at) => [name, rounded(weights[at]!)]));
}
