import { expect, it } from 'vitest';
import { seededRandom, shuffled } from '../../src/support/random.js';
import { NewestIssues } from '../../src/tracker/newest-issues.js';

function kept(ids: readonly number[]): number[] {
  const issues = new NewestIssues<number>(20, 8);
  for (const id of ids) if (!issues.isTooOld(id)) issues.set(id, id);
  return issues.values().sort((a, b) => a - b);
}

it('keeps the same newest issues in whichever order they come', () => {
  const ids = Array.from({ length: 61 }, (_, id) => id);
  for (const order of [ids, ids.toReversed(), shuffled(ids, seededRandom(1)), ids.slice(-20)]) {
    expect(kept(order)).toEqual(ids.slice(48));
  }
});

it('gives back the block that it drops', () => {
  const issues = new NewestIssues<string>(3, 8);
  expect([issues.set(1, 'a'), issues.set(7, 'b'), issues.set(8, 'c')]).toEqual([
    [],
    [],
    ['a', 'b'],
  ]);
});
