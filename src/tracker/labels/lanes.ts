import { SLOT_COUNT, type SparseVector } from './feature-space.js';

/**
 * A fit spends its time reading earlier issues from memory, so it takes new ones four at a time.
 * Their numbers are interleaved: number `i` of lane `l` stands at `LANES * i + l`.
 */
export const LANES = 4;
const spread = new Float32Array(LANES * SLOT_COUNT);

/** The dot product of each lane's vector with each of `others`, plus a constant. */
export function productsOf(
  lanes: readonly SparseVector[],
  others: readonly SparseVector[],
  constant: number,
): Float32Array {
  const products = new Float32Array(LANES * others.length);
  lanes.forEach(({ slots, values }, lane) => {
    slots.forEach((slot, at) => (spread[LANES * slot + lane]! += values[at]!));
  });
  others.forEach((other, row) => multiplyBySpread(other, products, LANES * row));
  lanes.forEach(({ slots }, lane) => slots.forEach((slot) => (spread[LANES * slot + lane] = 0)));
  return products.map((product) => product + constant);
}

function multiplyBySpread(
  { slots, values }: SparseVector,
  products: Float32Array,
  to: number,
): void {
  const lanes = spread;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let at = 0; at < slots.length; at++) {
    const from = slots[at]! << 2;
    const value = values[at]!;
    a += value * lanes[from]!;
    b += value * lanes[from | 1]!;
    c += value * lanes[from | 2]!;
    d += value * lanes[from | 3]!;
  }
  products[to] = a;
  products[to + 1] = b;
  products[to + 2] = c;
  products[to + 3] = d;
}

/** One step of forward substitution in every lane, with one row of a lower triangular matrix. */
export function substitute(row: Float32Array, lanes: Float32Array): void {
  const last = row.length - 1;
  const to = LANES * last;
  let a = lanes[to]!;
  let b = lanes[to + 1]!;
  let c = lanes[to + 2]!;
  let d = lanes[to + 3]!;
  for (let at = 0; at < last; at++) {
    const from = at << 2;
    const weight = row[at]!;
    a -= weight * lanes[from]!;
    b -= weight * lanes[from | 1]!;
    c -= weight * lanes[from | 2]!;
    d -= weight * lanes[from | 3]!;
  }
  const diagonal = row[last]!;
  lanes[to] = a / diagonal;
  lanes[to + 1] = b / diagonal;
  lanes[to + 2] = c / diagonal;
  lanes[to + 3] = d / diagonal;
}
