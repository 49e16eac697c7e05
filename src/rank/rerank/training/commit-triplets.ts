import { bestIndices } from '../../../support/best.js';
import type { Random } from '../../../support/random.js';
import { bm25Scores } from './bm25.js';
import { makesQuery, type PastChange } from './past-changes.js';
import { pickNegatives, type TripletGroup } from './triplets.js';

const NEIGHBOURS = 40;
const MAX_POSITIVES = 10;

/** Of a commit's earlier BM25 neighbours, those that share a file with it are the positives. */
export function* commitTriplets(
  history: readonly PastChange[],
  random: Random,
): Generator<TripletGroup> {
  for (const [position, change] of history.entries()) {
    if (!makesQuery(change)) continue;
    const earlier = history.slice(position + 1);
    const neighbours = bestIndices(bm25Scores(change.bag, earlier), NEIGHBOURS).map(
      (at) => earlier[at]!,
    );
    const sharesFile = ({ paths }: PastChange): boolean =>
      change.files.some((path) => paths.includes(path));
    const positives = new Set(neighbours.filter(sharesFile).map(({ message }) => message));
    const others = new Set(
      neighbours.map(({ message }) => message).filter((text) => !positives.has(text)),
    );
    if (positives.size === 0 || others.size === 0) continue;
    yield {
      kind: 'commits',
      commit: change.sha,
      query: change.message,
      positives: [...positives].slice(0, MAX_POSITIVES),
      negatives: pickNegatives([...others], random),
    };
  }
}
