import type { Comparison } from './likeness.js';
import type { RelatedMatch } from './types.js';
import {
  CHANCE_SCALE,
  type RelatedWeights,
  UNFITTED_WEIGHTS,
  weigh,
  type Weights,
} from './weights.js';

const MAX_SHOWN = 3;
/** Few duplicates are ever marked, so this is high: about one issue in twenty has a match above it. */
const SHOWN_FROM = 0.09;
/** From here, two verdicts in five are marked as duplicates in the tracker that the chance was fitted on. */
const DUPLICATE_FROM = 1 / 3;

const probabilityOf = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));

/** Recent reports with the same boilerplate and another error must not crowd out those with the same. */
function inOrder(comparisons: readonly Comparison[], order: Weights): Comparison[] {
  const [best, ...rest] = comparisons
    .map((of) => ({
      ...of,
      score: weigh(of.likeness, order) + weigh(of.likeness, UNFITTED_WEIGHTS),
    }))
    .sort((a, b) => b.score - a.score || b.id - a.id);
  rest.sort((a, b) => b.likeness.rareError - a.likeness.rareError);
  return best ? [best, ...rest] : [];
}

/** Best first. */
export function matchesOf(
  comparisons: readonly Comparison[],
  { order, chance, bias }: RelatedWeights,
): RelatedMatch[] {
  let ceiling = 1;
  return inOrder(comparisons, order).map(({ id, likeness }, rank) => {
    const fitted = weigh(likeness, chance) + bias;
    const unfitted = CHANCE_SCALE * weigh(likeness, UNFITTED_WEIGHTS);
    // The chance was fitted on best matches, so no other is called likelier than the best.
    const probability = Math.min(ceiling, probabilityOf(fitted + unfitted));
    if (rank === 0) ceiling = probability;
    // The verdict rests only on what was measured.
    const isDuplicate = rank === 0 && probabilityOf(fitted) >= DUPLICATE_FROM;
    const isClose = isDuplicate || probability >= SHOWN_FROM || likeness.rareError > 0;
    return { id, probability, worthShowing: rank < MAX_SHOWN && isClose, isDuplicate };
  });
}
