import { TermTable } from '../../text/term-table.js';
import type { TermBag } from '../../text/terms.js';
import { damped, type Entry } from './entry.js';
import type { Rarities } from './rarities.js';

/** One bag of the new issue, made ready to be compared with many others by TF-IDF. */
export class Probe {
  private readonly table: TermTable;
  /** Each term's part of the unit vector, times the rarity that the other side would bring. */
  private readonly weights: Float64Array;

  constructor(
    bag: TermBag,
    private readonly rarities: Rarities,
  ) {
    this.table = new TermTable(bag.terms);
    const length = this.lengthOf(bag);
    this.weights = Float64Array.from(
      bag.terms,
      (term, at) => (damped(bag.counts[at]!) * rarities.of(term) ** 2) / length,
    );
  }

  /** The cosine before it is divided by the other's length; quick enough to run over every issue. */
  overlap({ terms, counts }: TermBag): number {
    let sum = 0;
    for (let at = 0; at < terms.length; at++) {
      const position = this.table.find(terms[at]!);
      if (position >= 0) sum += this.weights[position]! * damped(counts[at]!);
    }
    return sum;
  }

  cosine(other: TermBag): number {
    const overlap = this.overlap(other);
    return overlap > 0 ? overlap / this.lengthOf(other) : 0;
  }

  private lengthOf({ terms, counts }: TermBag): number {
    let squares = 0;
    for (let at = 0; at < terms.length; at++) {
      squares += (damped(counts[at]!) * this.rarities.of(terms[at]!)) ** 2;
    }
    return Math.sqrt(squares);
  }
}

/** How much of a title, by rarity, stands anywhere in a text. */
export function coverage(title: TermBag, text: TermBag, rarities: Rarities): number {
  let found = 0;
  let total = 0;
  for (const term of title.terms) {
    const weight = rarities.of(term) ** 2;
    total += weight;
    if (text.terms.includes(term)) found += weight;
  }
  return total > 0 ? found / total : 0;
}

/** The words of each title that the other issue has. A unique word counts 1, and a common one next to nothing. */
export function sharedTitleWords(a: Entry, b: Entry, rarities: Rarities): number {
  const shared = new Set([
    ...a.title.terms.filter((term) => b.text.terms.includes(term)),
    ...b.title.terms.filter((term) => a.text.terms.includes(term)),
  ]);
  return [...shared].reduce((sum, term) => sum + (rarities.of(term) / rarities.ofUnique) ** 2, 0);
}
