import { decodeText, isBinary } from '../text/decode.js';
import { looksGenerated } from '../text/file-kind.js';
import { outlineOf } from '../text/outline/outline.js';
import { phrasesOf } from '../text/phrases.js';
import { TermCounter } from '../text/term-counter.js';
import { hashPair, hashText, joinBags, type Term, type TermBag } from '../text/terms.js';
import { bagOf, scanTerms, type TermScan } from '../text/tokenizer.js';
import { emptyAnalysis, encodeAnalysis, type EncodedAnalysis } from './analysis.js';
import { type Span, spansOf } from './chunks.js';

const LFS_POINTER = 'version https://git-lfs.github.com/spec/';
const chunkCounter = new TermCounter();
const fileCounter = new TermCounter();
const pairCounter = new TermCounter();

/** `path` only picks the language. */
export function analyseBlob(path: string, bytes: Uint8Array): EncodedAnalysis {
  if (isBinary(bytes)) return emptyAnalysis('binary');
  const text = decodeText(bytes);
  if (text.startsWith(LFS_POINTER)) return emptyAnalysis('lfs pointer');
  const { symbols, imports, comments, strings } = outlineOf(path, text);
  const lineStarts = lineStartsOf(text);
  const lineCount = lineStarts.length - 1;
  const { table, bags, length } = countChunks(text, lineStarts, spansOf(symbols, lineCount));
  const content = fileCounter.take();
  const pairs = pairCounter.take().terms;
  for (const literal of strings) for (const phrase of phrasesOf(literal)) pairCounter.add(phrase);
  return encodeAnalysis(
    {
      status: looksGenerated(text) ? 'generated' : 'text',
      lineCount,
      length,
      content,
      symbolTerms: bagOf(symbols.map(({ name }) => name).join(' ')),
      definitions: Int32Array.from(symbols, ({ name }) => hashText(name)),
      phrases: pairCounter.take().terms,
    },
    {
      comments: bagOf(comments),
      chunkTerms: joinBags(bags),
      chunkTable: Int32Array.from(table),
      pairs,
    },
    { symbols, imports },
  );
}

/** Also fills the counters of the file's terms and pairs, so that the text is read only once. */
function countChunks(
  text: string,
  lineStarts: number[],
  spans: Span[],
): { table: number[]; bags: TermBag[]; length: number } {
  const table: number[] = [];
  const bags: TermBag[] = [];
  let length = 0;
  let termsEnd = 0;
  let previous = 0;
  for (const { lines, symbol } of spans) {
    const scan = scanTerms(text, lineStarts[lines[0] - 1], lineStarts[lines[1]]);
    if (scan.size === 0) continue;
    previous = countScan(scan, previous);
    length += scan.size;
    const bag = chunkCounter.take();
    fileCounter.addBag(bag);
    bags.push(bag);
    table.push(lines[0], lines[1], symbol, (termsEnd += bag.terms.length), scan.size);
  }
  return { table, bags, length };
}

/** `previous` is the last part before the scan; the last one in it is returned. */
function countScan({ terms, isWhole, size }: TermScan, previous: Term): Term {
  for (let at = 0; at < size; at++) {
    const term = terms[at]!;
    chunkCounter.add(term);
    if (isWhole[at]) continue;
    pairCounter.add(hashPair(previous, term));
    previous = term;
  }
  return previous;
}

/** The offset of each line, and then the end of the text. */
function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  if (starts.at(-1) !== text.length) starts.push(text.length);
  return starts;
}
