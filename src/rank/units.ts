import { CHUNK_FIELDS } from '../corpus/analysis.js';
import type { CorpusFile } from '../corpus/corpus-file.js';
import { Matches } from '../text/bm25.js';
import { groupBy, sumOf } from '../support/collections.js';
import type { CodeSymbol, LineRange } from '../text/outline/types.js';
import { TermCounter } from '../text/term-counter.js';
import type { TermTable } from '../text/term-table.js';
import type { TermBag } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';

/** A function, a type without its methods, or a stretch of a file outside both. */
export interface Unit {
  symbol: CodeSymbol | undefined;
  lines: LineRange;
  /** Its positions among the file's chunks. */
  chunks: number[];
  name: TermBag;
  /** The names of its parent and its file. */
  context: TermBag;
  /** All of its text, the doc comment included. */
  code: TermBag;
  length: number;
}

const counter = new TermCounter();

export function unitsOfFile({ analysis, moduleName }: CorpusFile): Unit[] {
  const { chunkTable, chunkCount, structure } = analysis;
  const symbolOf = (chunk: number): CodeSymbol | undefined =>
    structure.symbols[chunkTable[chunk * CHUNK_FIELDS + 2]!];
  const groups = groupBy(Array(chunkCount).keys(), (chunk) => symbolOf(chunk) ?? chunk);
  const contexts = new Map<string, TermBag>();
  return [...groups.values()].map((chunks) => {
    const first = chunks[0]!;
    const symbol = symbolOf(first);
    const parent = symbol?.parent ?? '';
    if (!contexts.has(parent)) contexts.set(parent, bagOf(`${parent} ${moduleName}`));
    if (chunks.length > 1) for (const chunk of chunks) counter.addBag(analysis.bagOfChunk(chunk));
    return {
      symbol,
      lines: symbol?.lines ?? analysis.linesOfChunk(first),
      chunks,
      name: bagOf(symbol?.name ?? ''),
      context: contexts.get(parent)!,
      code: chunks.length > 1 ? counter.take() : analysis.bagOfChunk(first),
      length: sumOf(chunks, (chunk) => chunkTable[chunk * CHUNK_FIELDS + 4]!),
    };
  });
}

/** Where a query's terms stand in each field of the units. */
export function matchFields(
  units: readonly Unit[],
  table: TermTable,
): Record<'code' | 'name' | 'context', Matches> {
  const fields = {
    code: new Matches(table),
    name: new Matches(table),
    context: new Matches(table),
  };
  for (const { code, name, context, length } of units) {
    fields.code.add(code, length);
    fields.name.add(name, name.terms.length);
    fields.context.add(context, context.terms.length);
  }
  return fields;
}

/** Such as `Parser.parse_header`. */
export function fullNameOf(symbol: CodeSymbol | undefined): string | null {
  if (!symbol) return null;
  return symbol.parent ? `${symbol.parent}.${symbol.name}` : symbol.name;
}
