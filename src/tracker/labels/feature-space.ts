import { hashPair } from '../../text/terms.js';
import { VIEW_SHARES, type Features, type FeatureGroup } from './features.js';

export interface SparseVector {
  slots: Uint16Array;
  values: Float32Array;
}

/** Few enough for a vector to be spread out within the processor's cache. */
export const SLOT_COUNT = 1 << 16;
/** Rarities are counted in finer slots, whose low bits are the vector's. */
const COUNTER_COUNT = 1 << 18;
const VIEWS = Object.keys(VIEW_SHARES) as FeatureGroup[];
const slotOf = (term: number, view: number): number => hashPair(term, view) & (COUNTER_COUNT - 1);

/** Turns features into TF-IDF vectors, by the rarities among the issues counted so far. */
export class FeatureSpace {
  private readonly frequencies = new Uint16Array(COUNTER_COUNT);
  private size = 0;

  get memoryBytes(): number {
    return this.frequencies.byteLength;
  }

  count({ views }: Features, change: 1 | -1): void {
    this.size += change;
    VIEWS.forEach((name, view) => {
      for (const term of views[name].terms) this.frequencies[slotOf(term, view)]! += change;
    });
  }

  vectorOf({ views, measured }: Features): SparseVector {
    const length = VIEWS.reduce(
      (sum, name) => sum + views[name].terms.length,
      measured.terms.length,
    );
    const slots = new Uint16Array(length);
    const values = new Float32Array(length);
    let end = 0;
    VIEWS.forEach((name, view) => {
      const { terms, counts } = views[name];
      const start = end;
      let squares = 0;
      for (let at = 0; at < terms.length; at++, end++) {
        const slot = (slots[end] = slotOf(terms[at]!, view));
        const rarity = 1 + Math.log((this.size + 2) / (this.frequencies[slot]! + 2));
        // A sign of its own makes terms that share a slot cancel out on average.
        values[end] = Math.sign(terms[at]!) * (1 + Math.log(counts[at]!)) * rarity;
        squares += values[end]! ** 2;
      }
      const scale = Math.sqrt(VIEW_SHARES[name] / (squares || 1));
      for (let at = start; at < end; at++) values[at]! *= scale;
    });
    slots.set(
      measured.terms.map((term) => slotOf(term, VIEWS.length)),
      end,
    );
    values.set(measured.values, end);
    return { slots, values };
  }
}
