import { CHANNELS } from '../builtin/comparison.js';
import { BLOCK, WEIGHT_COUNT } from '../builtin/network.js';
import { seededRandom, shuffled } from '../../../support/random.js';
import { pairwiseLoss, type Example } from './gradient.js';

const EPOCHS = 3;
/** Adagrad's rates. Each term is met seldom, so it takes longer steps. */
const RATES = { layers: 0.1, importance: 0.5 };
const FIRST_SQUARES = 0.1;

/** Seeded, so the same examples give the same weights. */
export function fitNetwork(examples: readonly Example[]): Float32Array {
  const random = seededRandom(1);
  const weights = new Float32Array(WEIGHT_COUNT);
  // It starts as plain matching, which is also what little data leaves it as.
  weights.fill(0.5, BLOCK.direct, BLOCK.direct + 2 * CHANNELS);
  for (let at = BLOCK.hidden; at < BLOCK.importance; at++) weights[at] = 0.4 * (random() - 0.5);

  const gradient = new Float64Array(WEIGHT_COUNT);
  const squares = new Float64Array(WEIGHT_COUNT).fill(FIRST_SQUARES);
  const touched: number[] = [];
  const add = (at: number, amount: number): void => {
    if (gradient[at] === 0) touched.push(at);
    gradient[at]! += amount;
  };
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const example of shuffled(examples, random)) {
      pairwiseLoss(weights, example, add);
      for (const at of touched.splice(0)) {
        const rate = at < BLOCK.importance ? RATES.layers : RATES.importance;
        squares[at]! += gradient[at]! ** 2;
        weights[at]! -= (rate * gradient[at]!) / Math.sqrt(squares[at]!);
        gradient[at] = 0;
      }
    }
  }
  return weights;
}
