import type { Term } from '../../text/terms.js';
import type { Entry } from './entry.js';

/** Keeps the rarities of a new tracker, where every word is in most issues, from collapsing. */
const IMAGINED_ISSUES = 10;
const BYTES_PER_TERM = 40;

/** Inverse document frequencies of words, frames and phrases. */
export class Rarities {
  private readonly frequencies = new Map<Term, number>();
  private size = 0;

  get memoryBytes(): number {
    return BYTES_PER_TERM * this.frequencies.size;
  }

  /** The rarity of a term that one issue has. */
  get ofUnique(): number {
    return Math.log((this.size + IMAGINED_ISSUES) / 2);
  }

  count({ text, frames, phrases }: Entry, change: 1 | -1): void {
    this.size += change;
    for (const term of [...text.terms, ...frames.terms, ...phrases.terms]) {
      const frequency = (this.frequencies.get(term) ?? 0) + change;
      if (frequency > 0) this.frequencies.set(term, frequency);
      else this.frequencies.delete(term);
    }
  }

  of(term: Term): number {
    return Math.log((this.size + IMAGINED_ISSUES) / ((this.frequencies.get(term) ?? 0) + 1));
  }
}
