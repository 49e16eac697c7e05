import { expect, it } from 'vitest';
import { isRemovedTooOften, thresholdFor } from '../../../src/tracker/labels/threshold.js';

const guesses = (count: number, probability: number, outcome: boolean) =>
  Array.from({ length: count }, () => ({ probability, outcome, weight: 1 }));
const flawless = guesses(40, 0.99, true);

it('goes down to the floor after a flawless past', () => {
  expect(thresholdFor(0.8, flawless)).toBeCloseTo(0.7);
  expect(thresholdFor(0.5, flawless)).toBe(0.5);
});

it('stops where wrong guesses would spoil the precision', () => {
  const past = [...guesses(10, 0.95, true), ...guesses(10, 0.85, false)];
  expect(thresholdFor(0.85, past)).toBe(0.85);
});

it('is out of reach after two lucky guesses, or many poor ones', () => {
  expect(thresholdFor(0.85, guesses(2, 0.99, true))).toBe(Infinity);
  const poor = Array.from({ length: 40 }, (_, at) => guesses(1, 0.9, at % 2 === 0)).flat();
  expect(thresholdFor(0.85, poor)).toBe(Infinity);
});

it.each([
  [0, 2, false],
  [0, 3, true],
  [85, 15, false],
  [80, 20, true],
])('with %i kept and %i removed, a label rests: %s', (kept, removed, rests) => {
  const issues = [
    ...Array.from({ length: kept }, () => ({ applied: ['bug'], removed: ['docs'] })),
    ...Array.from({ length: removed }, () => ({ applied: [], removed: ['bug'] })),
  ];
  expect(isRemovedTooOften('bug', 0.85, issues)).toBe(rests);
});
