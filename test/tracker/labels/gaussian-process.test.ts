import { expect, it } from 'vitest';
import { GaussianProcess } from '../../../src/tracker/labels/gaussian-process.js';

const vector = (...values: number[]) => ({
  slots: Uint16Array.from(values, (_, slot) => slot),
  values: Float32Array.from(values),
});

function fitted(answers: (number | undefined)[]) {
  const process = new GaussianProcess();
  const regression = { forecasts: [], surprises: [] };
  process.append([vector(1, 0), vector(0, 1), vector(1, 0)].slice(0, answers.length));
  process.extend(regression, (row) => answers[row]);
  return { past: regression.forecasts, next: process.forecast(vector(1, 0), [regression])[0]! };
}

it('matches the closed form', () => {
  // k' (K + noise)⁻¹ y, with K + noise = [1.5 0.3; 0.3 1.5], k = [1.3 0.3] and y = [1 0].
  expect(fitted([1, 0]).next).toBeCloseTo((1.3 * 1.5 - 0.3 * 0.3) / (1.5 ** 2 - 0.3 ** 2), 5);
});

it('forecasts each past row without its own answer or a later one', () => {
  expect(fitted([1, 0, 0]).past).toEqual(fitted([1, 0, 1]).past);
  expect(fitted([1, 0, 0]).past[2]).toBeCloseTo(fitted([1, 0]).next, 5);
});

it('is unmoved by a row without an answer', () => {
  expect(fitted([1, 0, undefined]).next).toBeCloseTo(fitted([1, 0]).next, 5);
});

it.each([0, 1, 3])('leaves row %i out as if it had never been there', (left) => {
  const rows = [vector(1, 0), vector(0.6, 0.8), vector(0, 1), vector(0.8, 0.6)];
  const answers = [1, 0, undefined, 1];
  const fit = (kept: number[]) => {
    const process = new GaussianProcess();
    const regression = { forecasts: [] as number[], surprises: [] };
    process.append(kept.map((row) => rows[row]!));
    process.extend(regression, (row) => answers[kept[row]!]);
    return { process, regression };
  };
  const [whole, rest] = [fit([0, 1, 2, 3]), fit([0, 1, 2, 3].toSpliced(left, 1))];
  const without = whole.process.leavingOut(left)(whole.regression, (row) => answers[row]);
  const expected = [
    ...rest.regression.forecasts,
    ...rest.process.forecast(rows[left]!, [rest.regression]),
  ];
  expect([
    ...without.forecasts.toSpliced(left, 1),
    ...whole.process.forecast(rows[left]!, [without]),
  ]).toEqual(expected.map((score) => expect.closeTo(score, 5)));
});
