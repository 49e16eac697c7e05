import { fitProbit } from '../../model/fit.js';
import { normalCdf } from '../../model/normal.js';
import { NOISE_VARIANCE } from '../../model/probit.js';
import { sumOf } from '../../support/collections.js';
import { objectionTo } from './objection.js';
import type { Example } from './outcome-tally.js';
import { deviationsOf, type FixChancePrior } from './prior.js';
import type { Features, FixChance } from './types.js';

/** Of a repository's own bias. It is wide, since some fix one issue in twenty, and some most. */
const BIAS_DEVIATION = 1;
/** Of a factor on all shared weights, since some trackers' outcomes are far easier to foresee than others'. */
const SLOPE_DEVIATION = 0.3;
/** The shared fix rate and averages count as so many closed issues. */
const PRIOR_ISSUES = 5;
/** A fit takes the square of the number of features in time, so rare labels are left out. */
const MAX_LABELS = 40;

/** A feature counts from the repository's own average, so one that is not known adds nothing. */
interface Column {
  at: number;
  weight: number;
  average: number;
  deviation: number;
}

/** The prior's weights, moved to the most probable ones given a repository's closed issues. */
export class FixChancePosterior {
  private readonly columns: Map<string, Column>;
  private readonly history: Pick<FixChance, 'fixRate' | 'closedIssues'>;
  private bias: number;

  constructor(prior: FixChancePrior, examples: readonly Example[]) {
    const fixed = sumOf(examples, ({ isFixed }) => Number(isFixed));
    const fixRate = (fixed + PRIOR_ISSUES * prior.fixRate) / (examples.length + PRIOR_ISSUES);
    this.history = { fixRate, closedIssues: examples.length };
    this.columns = columnsOf(prior, examples);
    this.bias = prior.bias;
    for (const [name, [weight, average]] of Object.entries(prior.features))
      this.bias += weight * (this.columns.get(name)!.average - average);
    this.learn(examples);
  }

  judge(features: Features): FixChance {
    const shares = [...features].flatMap(([name, value]) => {
      const column = this.columns.get(name);
      if (!column) return [];
      const excess = value - column.average;
      return { name, isAboveAverage: excess > 0, share: excess * column.weight };
    });
    const score = this.bias + sumOf(shares, ({ share }) => share);
    const probability = normalCdf(score / Math.sqrt(NOISE_VARIANCE));
    return { probability, ...this.history, objection: objectionTo(shares) };
  }

  /** Fits how far each weight, the bias and the slope move, in units of their deviations. */
  private learn(examples: readonly Example[]): void {
    const { size } = this.columns;
    const width = size + 2;
    const x = new Float32Array(examples.length * width);
    const offsets = Float64Array.from(examples, ({ features }, row) => {
      let score = 0;
      for (const [name, value] of features) {
        const column = this.columns.get(name);
        if (!column) continue;
        score += (value - column.average) * column.weight;
        x[row * width + column.at] = (value - column.average) * column.deviation;
      }
      x.set([BIAS_DEVIATION, SLOPE_DEVIATION * score], row * width + size);
      return this.bias + score;
    });
    const y = Int8Array.from(examples, ({ isFixed }) => (isFixed ? 1 : -1));
    const weights = new Float32Array(y.length).fill(1);
    const shifts = fitProbit([{ x, y, offsets, weights }], { width, precision: 1 });
    const slope = 1 + SLOPE_DEVIATION * shifts[size + 1]!;
    for (const column of this.columns.values())
      column.weight = slope * column.weight + column.deviation * shifts[column.at]!;
    this.bias += BIAS_DEVIATION * shifts[size]!;
  }
}

/** The prior's features, and then the commonest labels. */
function columnsOf(prior: FixChancePrior, examples: readonly Example[]): Map<string, Column> {
  const seen = new Map<string, { count: number; sum: number }>();
  for (const { features } of examples)
    for (const [name, value] of features) {
      const total = seen.get(name) ?? seen.set(name, { count: 0, sum: 0 }).get(name)!;
      total.count++;
      total.sum += value;
    }
  const shared = Object.entries(prior.features).map(([name, [weight, average]]) => {
    const { count = 0, sum = 0 } = seen.get(name) ?? {};
    return { name, weight, average: (sum + PRIOR_ISSUES * average) / (count + PRIOR_ISSUES) };
  });
  const labels = [...seen]
    .filter(([name]) => name.startsWith('label.'))
    .sort(([a, first], [b, second]) => second.count - first.count || (a < b ? -1 : 1))
    .slice(0, MAX_LABELS)
    .map(([name]) => ({ name, weight: 0, average: 0 }));
  return new Map(
    [...shared, ...labels].map(({ name, ...column }, at) => [
      name,
      { ...column, at, deviation: deviationsOf(name).own },
    ]),
  );
}
