import type { Source } from '../../search/types.js';
import { unitsOf } from '../../search/units.js';
import { groupBy } from '../../support/collections.js';
import { type Random, seededRandom, shuffled } from '../../support/random.js';
import { commentText } from '../../text/outline/prose.js';
import { STOP_WORDS } from '../../text/stop-words.js';
import { bagOf } from '../../text/tokenizer.js';
import type { DocComment } from './hidden-docs.js';

export interface DocQuery {
  clean: string;
  /** The same with one slip in one word. */
  typo: string;
  /** The places of the functions whose doc comments begin with this sentence. */
  answers: string[];
}

const LEAST_TERMS = 3;
const MAX_LENGTH = 200;
/** A sentence on more functions than this, such as "Creates an instance", describes none of them. */
const MAX_ANSWERS = 3;
const END_OF_SUMMARY = /\n[\s/*#!]*?(?:\n|@\w|:param\b)/;
const TYPABLE_WORD = /\b[A-Za-z][a-z]{3,}\b/g;

export function placeOf(path: string, line: number): string {
  return `${path}:${line}`;
}

/** A seeded sample of the first sentences of doc comments, for functions that search can return. */
export function sampleQueries(
  { snapshot }: Source,
  docs: readonly DocComment[],
  count: number,
): DocQuery[] {
  const findable = new Set(
    snapshot.once(unitsOf).map(({ file, lines }) => placeOf(snapshot.files[file]!.path, lines[0])),
  );
  const bySentence = groupBy(
    docs.filter(({ path, line }) => findable.has(placeOf(path, line))),
    ({ text }) => firstSentence(text),
  );
  const random = seededRandom(1);
  return shuffled(bySentence, random)
    .flatMap(([clean, group]) => {
      const isInformative =
        clean.length <= MAX_LENGTH &&
        bagOf(clean).terms.length >= LEAST_TERMS &&
        group.length <= MAX_ANSWERS;
      const typo = isInformative ? withTypo(clean, random) : undefined;
      return typo
        ? { clean, typo, answers: group.map(({ path, line }) => placeOf(path, line)) }
        : [];
    })
    .slice(0, count);
}

export function firstSentence(comment: string): string {
  const body = comment.trim().replace(/^(?:\/\*+|[a-z]?"""|[a-z]?''')[\s*]*/i, '');
  const text = commentText(body.split(END_OF_SUMMARY, 1)[0]!.trimEnd());
  if (text.startsWith('@')) return '';
  return text
    .replace(/<\/?\w{1,10}>|\{@\w+|[{}`]/g, '')
    .split(/(?<=\.)\s/, 1)[0]!
    .replace(/\s+/g, ' ')
    .trim();
}

/** Drops, swaps, replaces or adds one letter in a word that the search depends on. */
export function withTypo(text: string, random: Random): string | undefined {
  const pick = (count: number): number => Math.floor(random() * count);
  const words = [...text.matchAll(TYPABLE_WORD)].filter(
    ([word]) => !STOP_WORDS.has(word.toLowerCase()),
  );
  const word = words[pick(words.length)];
  if (!word) return undefined;
  const at = word.index + 1 + pick(word[0].length - 2);
  const letter = String.fromCharCode(97 + pick(26));
  const [first, second] = [text[at]!, text[at + 1]!];
  const slip = [second, second + first, letter + second, letter + first + second][pick(4)]!;
  return slip === first + second
    ? withTypo(text, random)
    : text.slice(0, at) + slip + text.slice(at + 2);
}
