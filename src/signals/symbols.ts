import { addTo, appendTo } from '../support/collections.js';
import { TermTable } from '../text/term-table.js';
import { hashText } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';
import { COMMON_WORDS } from './shared/common-words.js';
import { bestOf, type Inquiry, keepHighest } from './shared/inquiry.js';
import { PLACE_WEIGHTS, UNMARKED_WEIGHT } from './shared/query.js';
import { contentScores } from './shared/text-scores.js';
import { quote } from './shared/wording.js';
import { lookUp, type Signal } from './signal.js';

const MAX_DEFINERS = 30;
const FEW_USERS = 10;
const RARE_SHARE = 0.01;

interface Name {
  text: string;
  weight: number;
  place: keyof typeof PLACE_WEIGHTS;
  marked: boolean;
  /** What the issue writes before it, as `Parser` in `Parser.parse`. */
  qualifiers: Set<string>;
}

export interface Definitions {
  total: Map<number, number>;
  strongest: Map<number, number>;
  inTitle: Map<number, number>;
  inProse: Map<number, number>;
  qualified: Map<number, number>;
  /** Each file's most specific name that the issue uses. */
  best: Map<number, Name>;
}

function namesIn({ issue }: Inquiry): Name[] {
  const names = new Map<string, Name>();
  for (const { name, place, marked, count } of issue.identifiers) {
    name.split('.').forEach((text, at, segments) => {
      if (text.length < 3 || (!marked && COMMON_WORDS.has(text.toLowerCase()))) return;
      const weight =
        PLACE_WEIGHTS[place] * (marked ? 1 : UNMARKED_WEIGHT) * (1 + 0.25 * Math.log(count));
      const known = names.get(text);
      const qualifiers = known?.qualifiers ?? new Set();
      if (at > 0) qualifiers.add(segments[at - 1]!);
      if (weight > (known?.weight ?? 0))
        names.set(text, { text, weight, place, marked, qualifiers });
    });
  }
  return [...new Map([...names.values()].map((name) => [hashText(name.text), name])).values()];
}

/** For each name, the files other than tests that define it. */
function definersOf({ files }: Inquiry, names: readonly string[]): Map<number, number[]> {
  const table = new TermTable(Int32Array.from(names, hashText));
  const definers = new Map<number, number[]>();
  files.forEach(({ kind, analysis }, file) => {
    if (kind !== 'source') return;
    for (const name of table.findAll(analysis.definitions)) {
      if (definers.get(name)?.at(-1) !== file) appendTo(definers, name, file);
    }
  });
  return definers;
}

export function definitions(inquiry: Inquiry): Definitions {
  const names = namesIn(inquiry);
  const { rarities } = inquiry.once(contentScores);
  const found: Definitions = {
    total: new Map(),
    strongest: new Map(),
    inTitle: new Map(),
    inProse: new Map(),
    qualified: new Map(),
    best: new Map(),
  };
  for (const [at, files] of definersOf(
    inquiry,
    names.map(({ text }) => text),
  )) {
    const name = names[at]!;
    const rarity = rarities[inquiry.query.table.find(bagOf(name.text).terms.at(-1) ?? 0)] ?? 1;
    const specificity = Math.min(1, 0.15 + rarity / 5);
    const qualifiers = [...name.qualifiers].map(hashText);
    for (const file of files) {
      const { analysis, stem } = inquiry.files[file]!;
      const isQualified =
        name.qualifiers.has(stem) || qualifiers.some((hash) => analysis.definitions.includes(hash));
      if (isQualified) keepHighest(found.qualified, file, name.weight);
      else if (files.length > MAX_DEFINERS) continue;
      const value = name.weight * (isQualified ? 1 : specificity / files.length ** 0.6);
      addTo(found.total, file, value);
      if (name.place === 'title') addTo(found.inTitle, file, value);
      if (name.place === 'prose') addTo(found.inProse, file, value);
      if (keepHighest(found.strongest, file, value)) found.best.set(file, name);
    }
  }
  return found;
}

/** Many files use a plain word such as `terminal`, so a definition of it is likely a coincidence. */
function isDistinct(inquiry: Inquiry, { text }: Name): boolean {
  const { frequencies, documents } = inquiry.once(contentScores).matches;
  const users = frequencies[inquiry.query.table.find(bagOf(text).terms.at(-1) ?? 0)] ?? 0;
  const isPlainWord = /^[a-z]+$/.test(text);
  return !isPlainWord || users <= FEW_USERS + RARE_SHARE * documents;
}

export const symbols: Signal = {
  name: 'symbols',
  isConcrete: true,
  nominate: (inquiry) => [bestOf(inquiry.once(definitions).total, 30)],

  measure(inquiry) {
    const { total, strongest, inTitle, inProse, qualified } = inquiry.once(definitions);
    const damped = (scores: Map<number, number>) => (file: number) =>
      Math.log1p(scores.get(file) ?? 0);
    return {
      scores: { total: lookUp(total) },
      values: {
        defined: lookUp(strongest),
        inTitle: damped(inTitle),
        inProse: damped(inProse),
        qualified: lookUp(qualified),
      },
    };
  },

  reason(inquiry, file) {
    const name = inquiry.once(definitions).best.get(file);
    const isWorthSaying =
      name && (name.marked || name.place === 'title') && isDistinct(inquiry, name);
    const isTrue =
      isWorthSaying &&
      inquiry.files[file]!.analysis.structure.symbols.some((symbol) => symbol.name === name.text);
    return isTrue ? `defines ${quote(name.text)}` : undefined;
  },
};
