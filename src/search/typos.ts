import type { Snapshot } from '../corpus/snapshot.js';
import { STOP_WORDS } from '../text/stop-words.js';
import { TermTable } from '../text/term-table.js';
import { hashText, stemsOfWord, type Term } from '../text/terms.js';

export interface Respelling {
  word: string;
  correction: string;
  /** Its part of the word's weight. */
  share: number;
}

const SHORTEST = 3;
const LONGEST = 24;
const MAX_UNKNOWN_WORDS = 8;
const MAX_CORRECTIONS = 3;
const LEAST_SHARE = 0.15;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

/** Every word that one deletion, swap of neighbours, replacement or insertion makes. */
export function oneEditAway(word: string): string[] {
  const letters = [...new Set(ALPHABET + word)];
  const variants = new Set<string>();
  for (let at = 0; at <= word.length; at++) {
    const [head, tail] = [word.slice(0, at), word.slice(at)];
    variants.add(head + tail.slice(1));
    variants.add(head + tail.slice(1, 2) + tail.slice(0, 1) + tail.slice(2));
    for (const letter of letters)
      variants.add(head + letter + tail).add(head + letter + tail.slice(1));
  }
  variants.delete(word);
  return [...variants];
}

/**
 * For each lower-case word that no file holds, its neighbours that most files do. Terms are
 * hashes, so there is no dictionary to search: the neighbours are generated and looked up.
 */
export function respell(words: readonly string[], snapshots: readonly Snapshot[]): Respelling[] {
  const eligible = [...new Set(words)].filter(
    (word) =>
      word.length >= SHORTEST &&
      word.length <= LONGEST &&
      /^[\p{Ll}]+$/u.test(word) &&
      !STOP_WORDS.has(word),
  );
  const known = fileCounts(eligible, snapshots);
  const unknown = eligible.filter((word) => !known.has(word)).slice(0, MAX_UNKNOWN_WORDS);
  if (unknown.length === 0) return [];
  const neighbours = unknown.map(oneEditAway);
  const counts = fileCounts(neighbours.flat(), snapshots);
  return unknown.flatMap((word, at) => {
    const found = neighbours[at]!.filter((variant) => counts.has(variant));
    // "teh" stands for a word that is not searched for.
    if (
      word.length <= 4 &&
      neighbours[at]!.some((variant) => variant.length > 2 && STOP_WORDS.has(variant))
    )
      return [];
    const best = [...new Map(found.reverse().map((variant) => [termOf(variant), variant])).values()]
      .sort((a, b) => counts.get(b)! - counts.get(a)!)
      .slice(0, MAX_CORRECTIONS);
    const total = best.reduce((sum, variant) => sum + counts.get(variant)!, 0);
    return best
      .map((correction) => ({ word, correction, share: counts.get(correction)! / total }))
      .filter(({ share }) => share >= LEAST_SHARE);
  });
}

/** The term of a single lower-case word; none for a stop word. */
export function termOf(word: string): Term | undefined {
  const [stem] = stemsOfWord(word).parts;
  return stem === undefined ? undefined : hashText(stem);
}

/** How many files hold each word, for those that any does. */
function fileCounts(words: readonly string[], snapshots: readonly Snapshot[]): Map<string, number> {
  const terms = words.map(termOf);
  const table = new TermTable(Int32Array.from(new Set(terms.filter((term) => term !== undefined))));
  const counts = new Int32Array(table.terms.length);
  for (const { files } of snapshots) {
    for (const file of files) {
      for (const position of table.findAll(file.analysis.content.terms)) counts[position]!++;
      for (const position of table.findAll(file.pathTerms.terms)) counts[position]!++;
    }
  }
  const countOf = (term: Term | undefined): number =>
    term === undefined ? 0 : counts[table.find(term)]!;
  return new Map(
    words.map((word, at) => [word, countOf(terms[at])] as const).filter(([, count]) => count > 0),
  );
}
