import type { Query } from '../signals/shared/query.js';
import type { Matches } from '../text/bm25.js';

const MAX_WORDS = 3;

/** The weightiest words of the issue that a document has too, as the issue spells them. */
export function sharedWords(
  query: Query,
  matches: Matches,
  document: number,
  weights: Float32Array,
): string[] {
  const shared: number[] = [];
  matches.forEachIn(document, (term) => shared.push(term));
  const words: string[] = [];
  for (const term of shared.sort((a, b) => weights[b]! - weights[a]!)) {
    if (words.length === MAX_WORDS) break;
    const word = query.wordFor(term);
    const isNew = (other: string): boolean => !other.toLowerCase().includes(word!.toLowerCase());
    if (word && !/^v?\d+$/.test(word) && words.every(isNew)) words.push(word);
  }
  return words;
}
