import { fitProbit } from '../../model/fit.js';
import { appendTo, sumOf } from '../../support/collections.js';
import { readClosedIssue } from './fix-chance-model.js';
import { examplesOf } from './outcome-tally.js';
import { deviationsOf, type FixChancePrior } from './prior.js';
import type { ClosedIssue } from './types.js';

/** Wide enough to leave each tracker's own fix rate out of the shared weights. */
const BIAS_DEVIATION = 3;

const meanOf = (values: readonly number[]): number => sumOf(values, Number) / values.length;
const rounded = (value: number): number => Number(value.toFixed(4));

/** Fits the shared weights on several trackers' closed issues, with a bias for each tracker. */
export function fitFixChancePrior(trackers: readonly (readonly ClosedIssue[])[]): FixChancePrior {
  const histories = trackers.map((issues) => examplesOf(issues.map(readClosedIssue)).examples);
  const values = new Map<string, number[]>();
  for (const { features } of histories.flat())
    for (const [name, value] of features)
      if (deviationsOf(name).shared > 0) appendTo(values, name, value);
  // How earlier issues ended is already measured from the repository's own average.
  const columns = [...values.keys()].sort().map((name) => ({
    name,
    average: name.startsWith('past.') ? 0 : meanOf(values.get(name)!),
    scale: deviationsOf(name).shared,
  }));
  const width = columns.length + histories.length;
  const groups = histories.map((examples, tracker) => ({
    x: Float32Array.from(
      examples.flatMap(({ features }) => [
        ...columns.map(
          ({ name, average, scale }) => scale * ((features.get(name) ?? average) - average),
        ),
        ...histories.map((_, other) => (other === tracker ? BIAS_DEVIATION : 0)),
      ]),
    ),
    y: Int8Array.from(examples, ({ isFixed }) => (isFixed ? 1 : -1)),
    weights: new Float32Array(examples.length).fill(1),
  }));
  const weights = [...fitProbit(groups, { width, precision: 1 })];
  return {
    bias: rounded(BIAS_DEVIATION * meanOf(weights.slice(columns.length))),
    fixRate: rounded(
      meanOf(histories.map((own) => meanOf(own.map(({ isFixed }) => Number(isFixed))))),
    ),
    features: Object.fromEntries(
      columns.map(({ name, average, scale }, at) => [
        name,
        [rounded(scale * weights[at]!), rounded(average)],
      ]),
    ),
  };
}
