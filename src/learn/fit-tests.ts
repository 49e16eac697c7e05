import { fitProbit, type Group } from '../model/fit.js';
import { calibrationInputs } from '../rank/calibration.js';
import type { Prior, TestModel } from '../rank/prior.js';
import { Scores } from '../rank/score.js';
import { MAX_TESTS, scoreTests, type TestInputs, testInputs } from '../rank/tests/score.js';
import { bestIndices } from '../support/best.js';
import { type CalibrationExample, fitCalibrator, rounded } from './fitting.js';
import type { Solved } from './fit-prior.js';

const PRECISION = 2;

interface Example {
  inputs: TestInputs;
  changed: boolean[];
}

/**
 * Fits the model of which tests a fix changes, given the prior's chances for its files. There is
 * none unless some fix changed one of its candidate tests and left another alone.
 */
export function fitTests(solved: readonly Solved[], prior: Prior): TestModel | undefined {
  const examples = solved.flatMap(({ evidence, testEvidence, answer }): Example[] =>
    testEvidence?.paths.length
      ? [
          {
            inputs: testInputs(testEvidence, new Scores(evidence, prior)),
            changed: testEvidence.paths.map((path) => answer.testFiles.includes(path)),
          },
        ]
      : [],
  );
  const groups = examples
    .filter(({ changed }) => changed.includes(true) && changed.includes(false))
    .map(groupOf);
  if (groups.length === 0) return undefined;
  const names = Object.keys(examples[0]!.inputs);
  const means = fitProbit(groups, { width: names.length, precision: PRECISION, ownOffsets: true });
  const weights = Object.fromEntries(names.map((name, i) => [name, rounded(means[i]!)]));
  // Fixes that changed no test count here too, or every chance would be too high.
  return {
    weights,
    calibration: fitCalibrator(examples.flatMap((own) => leadersOf(own, weights))),
  };
}

function groupOf({ inputs, changed }: Example): Group {
  const columns = Object.values(inputs);
  const x = new Float32Array(changed.length * columns.length);
  columns.forEach((column, i) =>
    column.forEach((value, row) => (x[row * columns.length + i] = value)),
  );
  return {
    x,
    y: Int8Array.from(changed, (isChanged) => (isChanged ? 1 : -1)),
    weights: new Float32Array(changed.length).fill(1 / changed.filter(Boolean).length),
  };
}

function leadersOf(
  { inputs, changed }: Example,
  weights: TestModel['weights'],
): CalibrationExample[] {
  const scores = scoreTests(inputs, weights);
  const { files } = calibrationInputs(scores);
  return bestIndices(scores.map(Math.exp), 2 * MAX_TESTS).map((row) => ({
    inputs: files[row]!,
    isRight: changed[row]!,
  }));
}
