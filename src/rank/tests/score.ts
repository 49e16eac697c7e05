import { sumOf } from '../../support/collections.js';
import { calibrated, calibrationInputs } from '../calibration.js';
import { type Prior, shippedPrior, type TestModel } from '../prior.js';
import type { Scores } from '../score.js';
import type { RankedTest } from '../types.js';
import type { TestEvidence } from './gather.js';

export const MAX_TESTS = 5;
/** A test with less of a chance than this is not worth a maintainer's time. */
const LEAST_PROBABILITY = 0.02;

/** For each of the model's inputs, a value for each candidate test. */
export type TestInputs = Record<string, Float32Array> & { ties: Float32Array };

/** The tests that the fix will probably change, likeliest first. */
export function rankTests(evidence: TestEvidence, files: Scores, prior: Prior): RankedTest[] {
  const model = prior.tests ?? shippedPrior().tests!;
  const scores = scoreTests(testInputs(evidence, files), model.weights);
  const inputs = calibrationInputs(scores).files;
  return evidence.paths
    .map((path, row) => ({ path, probability: calibrated(model.calibration, inputs[row]!), row }))
    .sort((a, b) => scores[b.row]! - scores[a.row]! || (a.path < b.path ? -1 : 1))
    .slice(0, MAX_TESTS)
    .filter(({ probability }) => probability >= LEAST_PROBABILITY)
    .map(({ path, probability }) => ({ path, probability }));
}

/** The tests' own features, and their ties to the files, weighed by each file's chance. */
export function testInputs(
  { paths, features, sources, ties, uses }: TestEvidence,
  files: Scores,
): TestInputs {
  const chances = sources.map((row) => files.probabilityOf(row));
  const total = sumOf(chances, Number) || 1;
  const expected = (bySource: Float32Array[]): Float32Array =>
    new Float32Array(paths.length).map((_, test) =>
      bySource.reduce((sum, values, at) => sum + (chances[at]! / total) * values[test]!, 0),
    );
  return {
    ...features,
    ties: expected(ties).map((tie) => Math.log1p(100 * tie) / 4),
    uses: expected(uses).map(Math.sqrt),
  };
}

export function scoreTests(inputs: TestInputs, weights: TestModel['weights']): Float64Array {
  const scores = new Float64Array(inputs.ties.length);
  for (const [name, column] of Object.entries(inputs))
    column.forEach((value, test) => (scores[test]! += (weights[name] ?? 0) * value));
  return scores;
}
