import { TermCounter } from './term-counter.js';
import type { TermTable } from './term-table.js';
import { joinBags, type TermBag } from './terms.js';
import { countTerms } from './tokenizer.js';

export interface Bm25Shape {
  k1: number;
  b: number;
}

const USUAL_SHAPE: Bm25Shape = { k1: 1.2, b: 0.75 };

export function rarityOf(documents: number, withTerm: number): number {
  return Math.log(1 + (documents - withTerm + 0.5) / (withTerm + 0.5));
}

/** Many short documents laid end to end, which a scan reads without a cache miss for each. */
export interface JoinedBags extends TermBag {
  ends: number[];
  lengths: number[];
}

/** Without `lengths`, a document's distinct terms stand in for its length. */
export function joinDocuments(
  bags: readonly TermBag[],
  lengths = bags.map(({ terms }) => terms.length),
): JoinedBags {
  let end = 0;
  return { ...joinBags(bags), ends: bags.map(({ terms }) => (end += terms.length)), lengths };
}

/** As `joinDocuments` of the bags of very short texts, without making thousands of bags. */
export function joinTexts(texts: readonly string[]): JoinedBags {
  const terms: number[] = [];
  const counts: number[] = [];
  const ends: number[] = [];
  const lengths: number[] = [];
  const counter = new TermCounter();
  for (const text of texts) {
    const start = terms.length;
    countTerms(text, counter);
    counter.moveTo(terms, counts, start);
    ends.push(terms.length);
    lengths.push(terms.length - start);
  }
  return { terms: new Int32Array(terms), counts: new Uint8Array(counts), ends, lengths };
}

/**
 * Where a query's terms stand in a list of documents. It is found by reading every bag, which
 * takes a few milliseconds for a million terms, and leaves no inverted index to keep up to date.
 */
export class Matches {
  /** For each query term, the number of documents that hold it. */
  readonly frequencies: Int32Array;
  private readonly ends: number[] = [];
  private readonly lengths: number[] = [];
  private terms = new Uint16Array(32);
  private counts = new Uint8Array(32);
  private size = 0;
  private totalLength = 0;
  private saturated?: { shape: Bm25Shape; values: Float32Array };

  constructor(private readonly table: TermTable) {
    this.frequencies = new Int32Array(table.terms.length);
  }

  /** For short documents, whose distinct terms stand in for their length. */
  static ofShort(table: TermTable, bags: Iterable<TermBag>): Matches {
    const matches = new Matches(table);
    for (const bag of bags) matches.add(bag, bag.terms.length);
    return matches;
  }

  static ofJoined(table: TermTable, joined: JoinedBags): Matches {
    const matches = new Matches(table);
    const { ends, lengths } = joined;
    for (let at = 0, from = 0; at < ends.length; at++)
      matches.add(joined, lengths[at]!, from, (from = ends[at]!));
    return matches;
  }

  get documents(): number {
    return this.ends.length;
  }

  /** Adds the next document: a bag, or a stretch of one. */
  add({ terms, counts }: TermBag, length: number, from = 0, to = terms.length): void {
    const { table, frequencies } = this;
    if (this.size + frequencies.length > this.terms.length) this.grow();
    const { terms: foundTerms, counts: foundCounts } = this;
    let { size } = this;
    const offsets = table.sift(terms, from, to);
    for (let next = 0; offsets[next]! >= 0; next++) {
      const at = offsets[next]!;
      const position = table.find(terms[at]!);
      if (position < 0) continue;
      foundTerms[size] = position;
      foundCounts[size++] = counts[at]!;
      frequencies[position]!++;
    }
    this.ends.push((this.size = size));
    this.lengths.push(length);
    this.totalLength += length;
  }

  rarities(): Float32Array {
    return new Float32Array(this.frequencies).map((count) => rarityOf(this.documents, count));
  }

  /** Each document's score, for query weights that already include the terms' rarity. */
  bm25(weights: Float32Array, shape: Bm25Shape = USUAL_SHAPE): Float32Array {
    const { ends, terms } = this;
    const values = this.saturatedCounts(shape);
    const scores = new Float32Array(ends.length);
    for (let document = 0, at = 0; document < ends.length; document++) {
      let score = 0;
      for (const end = ends[document]!; at < end; at++) score += weights[terms[at]!]! * values[at]!;
      scores[document] = score;
    }
    return scores;
  }

  /** Visits the query terms that a document holds. */
  forEachIn(document: number, visit: (position: number, count: number) => void): void {
    const end = this.ends[document]!;
    for (let at = document > 0 ? this.ends[document - 1]! : 0; at < end; at++)
      visit(this.terms[at]!, this.counts[at]!);
  }

  /** The summed weight of the query terms that a document holds. */
  weightIn(document: number, weights: Float32Array): number {
    const end = this.ends[document]!;
    let sum = 0;
    for (let at = document > 0 ? this.ends[document - 1]! : 0; at < end; at++)
      sum += weights[this.terms[at]!]!;
    return sum;
  }

  /** The part of BM25 that no query weight affects, kept for the next set of weights. */
  private saturatedCounts(shape: Bm25Shape): Float32Array {
    if (this.saturated?.shape === shape && this.saturated.values.length === this.size)
      return this.saturated.values;
    const { ends, counts, lengths } = this;
    const { k1, b } = shape;
    const values = new Float32Array(this.size);
    const perLength = (k1 * b * ends.length) / (this.totalLength || 1);
    for (let document = 0, at = 0; document < ends.length; document++) {
      const damping = k1 * (1 - b) + perLength * lengths[document]!;
      for (const end = ends[document]!; at < end; at++)
        values[at] = ((k1 + 1) * counts[at]!) / (counts[at]! + damping);
    }
    this.saturated = { shape, values };
    return values;
  }

  private grow(): void {
    const { terms, counts } = this;
    (this.terms = new Uint16Array(4 * terms.length + this.frequencies.length)).set(terms);
    (this.counts = new Uint8Array(this.terms.length)).set(counts);
  }
}

export function times(a: Float32Array, b: Float32Array): Float32Array {
  const product = new Float32Array(a.length);
  for (let at = 0; at < a.length; at++) product[at] = a[at]! * b[at]!;
  return product;
}

export function highestOf(values: Float32Array, from = 0, to = values.length): number {
  let highest = 0;
  for (let at = from; at < to; at++) if (values[at]! > highest) highest = values[at]!;
  return highest;
}
