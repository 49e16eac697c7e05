import type { Query } from '../../signals/shared/query.js';
import { highestOf, Matches, times } from '../../text/bm25.js';
import { lengthOf, type TermBag } from '../../text/terms.js';
import { sharedWords } from '../shared-words.js';

const SHAPE = { k1: 0.9, b: 0.4 };

export function sharesOf(scores: Float32Array): Float32Array {
  const best = highestOf(scores) || 1;
  return scores.map((score) => score / best);
}

/** BM25 of the issue against one text for each commit. */
export class TextMatch {
  private readonly matches: Matches;
  private readonly rarities: Float32Array;

  /** A few patches cannot tell which words are rare, so they get that from the files. */
  constructor(
    private readonly query: Query,
    bags: readonly TermBag[],
    amongFiles?: Float32Array,
  ) {
    this.matches = new Matches(query.table);
    for (const bag of bags) this.matches.add(bag, lengthOf(bag));
    const own = this.matches.rarities();
    this.rarities = amongFiles ? times(amongFiles, own.map(Math.sqrt)) : own;
  }

  /** As shares of the best. */
  of(part: 'title' | 'early' | 'names'): Float32Array {
    return sharesOf(this.matches.bm25(times(this.query[part], this.rarities), SHAPE));
  }

  wordsIn(document: number): string[] {
    return sharedWords(this.query, this.matches, document, times(this.query.early, this.rarities));
  }
}
