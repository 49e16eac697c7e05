import type { Term, TermBag } from './terms.js';

/** Counts terms in a reusable hash table; several times faster than a Map on whole repositories. */
export class TermCounter {
  /** One more than the term's position, or 0 for a free slot. */
  private slots = new Int32Array(1024);
  private terms = new Int32Array(512);
  private counts = new Uint8Array(512);
  private slotOf = new Int32Array(512);
  private size = 0;

  add(term: Term, count = 1): void {
    const mask = this.slots.length - 1;
    let slot = term & mask;
    for (let entry = this.slots[slot]!; entry !== 0; entry = this.slots[slot]!) {
      if (this.terms[entry - 1] === term) {
        this.counts[entry - 1] = Math.min(255, this.counts[entry - 1]! + count);
        return;
      }
      slot = (slot + 1) & mask;
    }
    this.terms[this.size] = term;
    this.counts[this.size] = Math.min(255, count);
    this.slotOf[this.size] = slot;
    this.slots[slot] = ++this.size;
    if (this.size === this.terms.length) this.grow();
  }

  addBag({ terms, counts }: TermBag): void {
    for (let at = 0; at < terms.length; at++) this.add(terms[at]!, counts[at]);
  }

  /** The terms in order of first appearance. Leaves the counter empty. */
  take(): TermBag {
    // Small buffers come from Node's pool, which spares the collector two allocations a bag.
    const { buffer, byteOffset } = Buffer.allocUnsafe(5 * this.size);
    const bag = {
      terms: new Int32Array(buffer, byteOffset, this.size),
      counts: new Uint8Array(buffer, byteOffset + 4 * this.size, this.size),
    };
    this.moveTo(bag.terms, bag.counts, 0);
    return bag;
  }

  /** As `take`, into the caller's own lists from `start` on. */
  moveTo(terms: Int32Array | Term[], counts: Uint8Array | number[], start: number): void {
    for (let at = 0; at < this.size; at++) {
      terms[start + at] = this.terms[at]!;
      counts[start + at] = this.counts[at]!;
      this.slots[this.slotOf[at]!] = 0;
    }
    this.size = 0;
  }

  private grow(): void {
    const bag = this.take();
    const capacity = this.terms.length * 2;
    this.slots = new Int32Array(capacity * 2);
    this.terms = new Int32Array(capacity);
    this.counts = new Uint8Array(capacity);
    this.slotOf = new Int32Array(capacity);
    this.addBag(bag);
  }
}
