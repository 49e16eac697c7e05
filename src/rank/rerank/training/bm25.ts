import { Matches, times } from '../../../text/bm25.js';
import { TermTable } from '../../../text/term-table.js';
import type { TermBag } from '../../../text/terms.js';

export interface Document {
  bag: TermBag;
  length: number;
}

export function bm25Scores(query: TermBag, documents: readonly Document[]): Float32Array {
  const matches = new Matches(new TermTable(query.terms));
  for (const { bag, length } of documents) matches.add(bag, length);
  return matches.bm25(times(Float32Array.from(query.counts, Math.sqrt), matches.rarities()));
}
