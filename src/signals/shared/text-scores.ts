import { CHUNK_FIELDS } from '../../corpus/analysis.js';
import type { Inquiry } from './inquiry.js';
import { type Bm25Shape, Matches, times } from '../../text/bm25.js';
import { noveltyOfTerms } from './past-issues.js';

const QUERY_PARTS = ['title', 'all', 'prose', 'early', 'code', 'names'] as const;
export type QueryPart = (typeof QUERY_PARTS)[number];
const CHUNK_SHAPE = { k1: 1.2, b: 0.5 };

/** BM25 of some documents against each part of the query. A part is scored when it is first asked for. */
export class PartScores {
  /** Of each query term, among the documents. */
  readonly rarities: Float32Array;
  /** Each part's term weights, times rarity. */
  readonly weights: Record<QueryPart, Float32Array>;
  private readonly scores: Partial<Record<QueryPart, Float32Array>> = {};

  constructor(
    inquiry: Inquiry,
    readonly matches: Matches,
    private readonly shape?: Bm25Shape,
  ) {
    this.rarities = matches.rarities();
    const termWeights = times(this.rarities, inquiry.once(noveltyOfTerms));
    this.weights = Object.fromEntries(
      QUERY_PARTS.map((part) => [part, times(inquiry.query[part], termWeights)]),
    ) as PartScores['weights'];
  }

  of(part: QueryPart): Float32Array {
    return (this.scores[part] ??= this.matches.bm25(this.weights[part], this.shape));
  }
}

/** Of every file's content. */
export function contentScores(inquiry: Inquiry): PartScores {
  const matches = new Matches(inquiry.query.table);
  for (const { analysis } of inquiry.files) matches.add(analysis.content, analysis.length);
  return new PartScores(inquiry, matches);
}

/** Of the candidates' chunks, with where each candidate's begin and end among them. */
export function chunkScores(inquiry: Inquiry): {
  scores: PartScores;
  spans: Map<number, [from: number, to: number]>;
} {
  const matches = new Matches(inquiry.query.table);
  const spans = new Map<number, [number, number]>();
  for (const file of inquiry.candidates) {
    const { chunkTable, chunkTerms } = inquiry.files[file]!.analysis;
    const first = matches.documents;
    for (let at = 0, from = 0; at < chunkTable.length; at += CHUNK_FIELDS) {
      matches.add(chunkTerms, chunkTable[at + 4]!, from, (from = chunkTable[at + 3]!));
    }
    spans.set(file, [first, matches.documents]);
  }
  return { scores: new PartScores(inquiry, matches, CHUNK_SHAPE), spans };
}

/** A candidate's score for each of its chunks. */
export function scoresOfChunks(inquiry: Inquiry, file: number, part: QueryPart): Float32Array {
  const { spans, scores } = inquiry.once(chunkScores);
  return scores.of(part).subarray(...(spans.get(file) ?? [0, 0]));
}
