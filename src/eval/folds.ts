import { UserError } from '../support/errors.js';

/** Deals whole repositories into folds of about equal size, largest first. */
export function dealIntoFolds<Item extends { repo: string }>(
  items: readonly Item[],
  count: number,
  sizeOf: (item: Item) => number,
): Item[][] {
  if (items.length < 2)
    throw new UserError('Leaving repositories out takes at least two. Add cases from another one.');
  const folds = Array.from({ length: Math.min(count, items.length) }, () => ({
    size: 0,
    items: [] as Item[],
  }));
  for (const item of items.toSorted(
    (a, b) => sizeOf(b) - sizeOf(a) || (a.repo < b.repo ? -1 : 1),
  )) {
    const smallest = folds.reduce((least, fold) => (fold.size < least.size ? fold : least));
    smallest.items.push(item);
    smallest.size += sizeOf(item);
  }
  return folds.map((fold) => fold.items);
}
