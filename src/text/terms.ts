import { stemmer } from 'stemmer';
import { STOP_WORDS } from './stop-words.js';

/**
 * Terms are 32-bit hashes, so a blob's analysis needs no shared dictionary and is the same
 * whichever thread made it, in whichever order.
 */
export type Term = number;

/** Distinct terms, with how often each occurs (at most 255). */
export interface TermBag {
  terms: Int32Array;
  counts: Uint8Array;
}

const MAX_WORD_LENGTH = 64;

const WORD_PART = /\p{Lu}{2,}s?(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{Lu}|\d+/gu;
const NON_ASCII = /[^\0-\x7f]/;
const UNSPACED_RUN = /([\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}]+)/u;
const NOT_WORD = /[^\p{L}\p{M}\d_]+/u;

/** No script stacks more marks than this, and normalising a longer run takes quadratic time. */
const PILE_OF_MARKS = /([\p{M}\uff9e\uff9f]{8})[\p{M}\uff9e\uff9f]+/gu;

export function hashText(text: string): Term {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return hash ^ (hash >>> 13);
}

/** The hash of a sequence, from the hash of its start and of its next item. */
export function hashPair(first: Term, second: Term): Term {
  const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ (first >>> 15) ^ second, 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** `parseHTTPHeader` gives `parse`, `http` and `header`. */
export function splitIdentifier(identifier: string): string[] {
  return (identifier.match(WORD_PART) ?? []).map((part) => part.toLowerCase());
}

/** The stems of a word's parts in order, and the stem of the whole if it has several. */
export function stemsOfWord(word: string): { parts: string[]; whole?: string } {
  if (NON_ASCII.test(word)) return { parts: stemsOfUnicodeRun(word) };
  if (word.length > MAX_WORD_LENGTH) return { parts: [] };
  const pieces = splitIdentifier(word);
  const parts = pieces.filter(isInformative).map((piece) => stemmer(piece));
  return pieces.length > 1 ? { parts, whole: stemmer(pieces.join('')) } : { parts };
}

/** Every stem of a text, in order: identifiers count split and whole. */
export function stemsOf(text: string): string[] {
  return text.split(NOT_WORD).flatMap((word) => {
    const { parts, whole } = stemsOfWord(word);
    return whole ? [...parts, whole] : parts;
  });
}

function isInformative(piece: string): boolean {
  return piece.length > 1 && !STOP_WORDS.has(piece) && !/^\d{5}/.test(piece);
}

function stemsOfUnicodeRun(run: string): string[] {
  return run
    .replace(PILE_OF_MARKS, '$1')
    .normalize('NFKC')
    .split(NOT_WORD)
    .flatMap((word) => word.split(UNSPACED_RUN))
    .flatMap((piece, index) => {
      if (index % 2 === 1) return characterPairs(piece);
      if (piece.length > MAX_WORD_LENGTH) return [];
      const { parts, whole } = NON_ASCII.test(piece)
        ? { parts: splitIdentifier(piece).filter(isInformative), whole: undefined }
        : stemsOfWord(piece);
      return whole ? [...parts, whole] : parts;
    });
}

/** Scripts without spaces are matched by overlapping pairs of characters. */
function characterPairs(run: string): string[] {
  const characters = [...run];
  if (characters.length === 1) return characters;
  return characters.slice(1).map((character, index) => characters[index] + character);
}

/** The number of terms, repeats included. */
export function lengthOf({ counts }: TermBag): number {
  let length = 0;
  for (let at = 0; at < counts.length; at++) length += counts[at]!;
  return length;
}

/** The bags end to end, so a term may stand more than once. */
export function joinBags(bags: readonly TermBag[]): TermBag {
  const size = bags.reduce((sum, { terms }) => sum + terms.length, 0);
  const joined = { terms: new Int32Array(size), counts: new Uint8Array(size) };
  let at = 0;
  for (const { terms, counts } of bags) {
    joined.terms.set(terms, at);
    joined.counts.set(counts, at);
    at += terms.length;
  }
  return joined;
}
