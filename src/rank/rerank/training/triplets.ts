import type { PairKind } from '../pair-rerankers.js';
import type { Random } from '../../../support/random.js';
import { shuffled } from '../../../support/random.js';

/** One commit's message as a query, with texts that should match it and texts that should not. */
export interface TripletGroup {
  kind: PairKind;
  commit: string;
  query: string;
  positives: string[];
  /** The hard ones first, then the random ones. */
  negatives: string[];
}

export interface Triplet {
  kind: PairKind;
  commit: string;
  query: string;
  positive: string;
  negative: string;
}

const HARD_NEGATIVES = 10;
const RANDOM_NEGATIVES = 2;

/** `ranked` is best match first. */
export function pickNegatives<T>(ranked: readonly T[], random: Random): T[] {
  const easy = shuffled(ranked.slice(HARD_NEGATIVES), random).slice(0, RANDOM_NEGATIVES);
  return [...ranked.slice(0, HARD_NEGATIVES), ...easy];
}

/** A triplet for each negative, with the positives taking turns. */
export function tripletsOf({ kind, commit, query, positives, negatives }: TripletGroup): Triplet[] {
  return negatives.map((negative, at) => ({
    kind,
    commit,
    query,
    positive: positives[at % positives.length]!,
    negative,
  }));
}
