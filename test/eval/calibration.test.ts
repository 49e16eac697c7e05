import { expect, it } from 'vitest';
import { areaUnderCurve, calibrationOf } from '../../src/eval/calibration.js';

const forecasts = (right, wrong) => [
  ...right.map((probability) => ({ probability, isRight: true })),
  ...wrong.map((probability) => ({ probability, isRight: false })),
];

it('counts the pairs that are in order, and a tie as half', () => {
  expect(areaUnderCurve(forecasts([0.9, 0.4], [0.4, 0.1, 0.6]))).toBe(4.5 / 6);
  expect(areaUnderCurve(forecasts([0.9], []))).toBeNull();
});

it('weighs the gap of each bin by its size', () => {
  const { expectedError, bins } = calibrationOf(forecasts([1, 0.25], [0.25, 0.25]));
  expect(bins.map(({ cases }) => cases)).toEqual([3, 1]);
  expect(expectedError).toBeCloseTo((3 * (1 / 3 - 0.25)) / 4);
  expect(calibrationOf([]).expectedError).toBeNull();
});
