import { expect, it } from 'vitest';
import { fitLogistic, logistic } from '../../../src/tracker/labels/logistic.js';

it('recovers the rates in the data from a weak prior that is far off', () => {
  const observations = [
    { inputs: [1, 0], outcome: true, weight: 100 },
    { inputs: [1, 0], outcome: false, weight: 900 },
    { inputs: [1, 1], outcome: true, weight: 750 },
    { inputs: [1, 1], outcome: false, weight: 250 },
  ];
  const weights = fitLogistic(observations, { means: [-8, 0], deviations: [100, 100] });
  expect(logistic(weights, [1, 0])).toBeCloseTo(0.1, 3);
  expect(logistic(weights, [1, 1])).toBeCloseTo(0.75, 3);
});

it('keeps the prior without data', () => {
  expect(fitLogistic([], { means: [-4, 8], deviations: [1, 1] })).toEqual([-4, 8]);
});
