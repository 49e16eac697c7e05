import { addTo } from '../support/collections.js';
import { withoutUrls } from '../text/issue/links.js';
import { pairsOf, phrasesOf } from '../text/phrases.js';
import { TermTable } from '../text/term-table.js';
import { bestOf, type Inquiry, isFixable } from './shared/inquiry.js';
import { rarityOf } from '../text/bm25.js';
import { type Measure, type Signal } from './signal.js';

const MAX_PHRASES = 3000;
const ENOUGH_TO_SAY = 2;

function tableOf(hashes: number[]): TermTable {
  return new TermTable(Int32Array.from(new Set(hashes)).slice(0, MAX_PHRASES));
}

function countHolders(table: TermTable, found: Iterable<number[]>): Int32Array {
  const holders = new Int32Array(table.terms.length);
  for (const positions of found) for (const position of positions) holders[position]!++;
  return holders;
}

/** Runs of the issue's words that stand in a file's string literals, as an error message does. */
function stringScoresOf(
  { issue, files }: Inquiry,
  read: (text: string) => number[],
): { all: Map<number, number>; prominent: Map<number, number> } {
  const prominent = [issue.title, ...issue.messages].flatMap(read);
  const prominentCount = new Set(prominent).size;
  const table = tableOf([...prominent, ...read(issue.body)]);
  const found = files.map(({ kind, analysis }) =>
    isFixable(kind) ? table.findAll(analysis.phrases) : [],
  );
  const holders = countHolders(table, found);
  const scores = { all: new Map<number, number>(), prominent: new Map<number, number>() };
  found.forEach((positions, file) => {
    for (const position of positions) {
      addTo(scores.all, file, 1 / holders[position]!);
      if (position < prominentCount) addTo(scores.prominent, file, 1 / holders[position]!);
    }
  });
  return scores;
}

function stringScores(inquiry: Inquiry): ReturnType<typeof stringScoresOf> {
  return stringScoresOf(inquiry, phrasesOf);
}

/** An address that both hold is no quotation. */
function quotedStrings(inquiry: Inquiry): Map<number, number> {
  const { title, body } = inquiry.issue;
  if (!`${title}${body}`.includes('://')) return inquiry.once(stringScores).all;
  return stringScoresOf(inquiry, (text) => phrasesOf(withoutUrls(text))).all;
}

/** Adjacent words of the issue that are adjacent in a candidate too. */
function pairScores({
  issue,
  files,
  candidates,
}: Inquiry): Record<'title' | 'prose' | 'code', Measure> {
  const parts = {
    title: pairsOf(issue.title),
    prose: pairsOf(issue.prose),
    code: pairsOf(issue.code),
  };
  const table = tableOf([...parts.title, ...parts.prose, ...parts.code]);
  const found = new Map(
    candidates.map((file) => [file, table.findAll(files[file]!.analysis.pairs)]),
  );
  const holders = countHolders(table, found.values());
  const score = (pairs: number[]): Measure => {
    const weights = new Float32Array(holders.length);
    for (const at of table.findAll(Int32Array.from(pairs)))
      weights[at] = rarityOf(candidates.length, holders[at]!);
    return (file) =>
      found.get(file)!.reduce((sum, at) => sum + weights[at]!, 0) /
      (500 + files[file]!.analysis.pairs.length) ** 0.3;
  };
  return { title: score(parts.title), prose: score(parts.prose), code: score(parts.code) };
}

export const quotes: Signal = {
  name: 'quotes',
  isConcrete: true,
  nominate: (inquiry) => [bestOf(inquiry.once(stringScores).all, 10)],

  measure(inquiry) {
    const { all, prominent } = inquiry.once(stringScores);
    const { title, prose, code } = pairScores(inquiry);
    return {
      scores: { titlePairs: title, prosePairs: prose, codePairs: code },
      values: {
        stringLength: (file) => Math.log1p(all.get(file) ?? 0) / 2,
        message: (file) => Math.log1p(prominent.get(file) ?? 0) / 2,
      },
    };
  },

  reason: (inquiry, file) =>
    inquiry.once(stringScores).all.has(file) &&
    (inquiry.once(quotedStrings).get(file) ?? 0) >= ENOUGH_TO_SAY
      ? 'has a string that the issue quotes'
      : undefined,
};
