import { readFileSync } from 'node:fs';
import { packagedFile } from '../../support/package.js';
import type { Likeness } from './likeness.js';

export type Weights = Partial<Likeness>;

/** As `hunch train --related` writes them. */
export interface RelatedWeights {
  /** Put one issue's candidates in order. */
  order: Weights;
  /** With `bias`, give the log odds that maintainers mark a pair as duplicates. */
  chance: Weights;
  bias: number;
}

/**
 * Set by judgement, and small. The known duplicates come without code, frames add nothing to their
 * words, and `message` has said all that `rareError` could.
 */
export const UNFITTED_WEIGHTS: Weights = { frames: 0.5, files: 1.5, embedding: 2, rareError: 0 };
/** The weights of the chance are about this much of those of the order. */
export const CHANCE_SCALE = 0.45;

let shipped: RelatedWeights | undefined;

export function shippedWeights(): RelatedWeights {
  return (shipped ??= JSON.parse(
    readFileSync(packagedFile('data/related.json'), 'utf8'),
  ) as RelatedWeights);
}

export function weigh(likeness: Likeness, weights: Weights): number {
  const names = Object.keys(weights) as (keyof Likeness)[];
  return names.reduce((sum, name) => sum + weights[name]! * likeness[name], 0);
}
