import { fullNameOf, matchFields, type Unit } from '../rank/units.js';
import { highestOf, Matches, times } from '../text/bm25.js';
import { bestIndices } from '../support/best.js';
import { bagOf } from '../text/tokenizer.js';
import { linesOfFiles } from './file-lines.js';
import { cosinesOf } from './meaning.js';
import type { SearchQuery } from './query.js';
import { type Hit, MAX_RESULTS, type Scope, type Source } from './types.js';
import { type SearchUnit, unitsOf } from './units.js';

/** Against the code's weight of 1. */
const FIELD_WEIGHTS = { name: 1.3, context: 0.5, doc: 0.3 };
const MEANING_SHARE = 0.5;

interface FunctionSearchOptions {
  /** The embedder's part of the blend, from 0 to 1. */
  meaningShare?: number;
  scope?: Scope;
}

/** The best units of all sources. */
export async function searchFunctions(
  sources: readonly Source[],
  query: SearchQuery,
  { meaningShare = MEANING_SHARE, scope }: FunctionSearchOptions = {},
): Promise<Hit[]> {
  const unitLists = sources.map(({ snapshot }) => snapshot.once(unitsOf));
  const units = unitLists.flat();
  const owners = unitLists.flatMap((list, at) => list.map(() => sources[at]!));
  const { scores: text, weights } = textScores(units, query);
  const bestText = highestOf(text) || 1;

  const cosines = new Float32Array(units.length);
  let filled = 0;
  for (const [at, { snapshot }] of meaningShare > 0 ? sources.entries() : []) {
    cosines.set(await cosinesOf(snapshot, query.text), filled);
    filled += unitLists[at]!.length;
  }
  const blend = (at: number, textScore: number): number =>
    units[at]!.prior * (((1 - meaningShare) * textScore) / bestText + meaningShare * cosines[at]!);

  const shortlist = bestIndices(
    text.map((score, at) => blend(at, score)),
    MAX_RESULTS,
    scope &&
      [...units.keys()].filter((at) =>
        scope(owners[at]!, owners[at]!.snapshot.files[units[at]!.file]!.path),
      ),
  );
  const docs = await docScores(
    shortlist.map((at) => ({ ...units[at]!, source: owners[at]! })),
    query,
    weights,
  );
  return shortlist
    .map((at, place): Hit => {
      const { file, symbol, lines } = units[at]!;

      return {
        source: owners[at]!,
        file,
        symbol: fullNameOf(symbol),
        lines,
        doc: symbol?.doc,
        score: blend(at, text[at]! + FIELD_WEIGHTS.doc * docs[place]!),
      };
    })
    .sort((a, b) => b.score - a.score);
}

/** BM25 of each field, summed. Also gives the query's weights, with each term's rarity among the units. */
function textScores(
  units: readonly Unit[],
  query: SearchQuery,
): { scores: Float32Array; weights: Float32Array } {
  const { code, name, context } = matchFields(units, query.table);
  const weights = times(query.weights, code.rarities());
  const byName = name.bm25(weights);
  const byContext = context.bm25(weights);
  const scores = code
    .bm25(weights)
    .map(
      (score, at) =>
        score + FIELD_WEIGHTS.name * byName[at]! + FIELD_WEIGHTS.context * byContext[at]!,
    );
  return { scores, weights };
}

/** Doc comments are read from git, so only those of the best matches are scored as a field. */
async function docScores(
  units: (SearchUnit & { source: Source })[],
  query: SearchQuery,
  weights: Float32Array,
): Promise<Float32Array> {
  const files = await linesOfFiles(
    units.map(({ source, file, symbol }) => ({ source, file: symbol?.doc && file })),
  );
  const bags = units.map(({ symbol }, at) =>
    bagOf(symbol?.doc ? files[at]!.slice(symbol.doc[0] - 1, symbol.doc[1]).join('\n') : ''),
  );
  return Matches.ofShort(query.table, bags).bm25(weights, { k1: 1.2, b: 0.3 });
}
