import type { SparseVector } from './feature-space.js';
import { LANES, productsOf, substitute } from './lanes.js';

/** What any two issues have in common; it lets the model learn how frequent a label is. */
const BASELINE = 0.3;
const NOISE = 0.2;

type Answers = (row: number) => number | undefined;

/** One label's fit. */
export interface Regression {
  /** Each row's score as forecast from the rows before it alone. */
  forecasts: number[];
  /** How far each row's answer was from its forecast, in standard deviations. */
  surprises: number[];
}

/**
 * Regression with a linear kernel, kept as the Cholesky factor of the issues' likenesses. All labels
 * share the factor, one more issue is one more row, and solving it in order forecasts each issue
 * from the earlier ones: a replay of the repository's past at no extra cost.
 */
export class GaussianProcess {
  private readonly vectors: SparseVector[] = [];
  private readonly factor: Float32Array[] = [];

  get memoryBytes(): number {
    const triangle = 2 * this.factor.length ** 2;
    return this.vectors.reduce((sum, { slots }) => sum + 6 * slots.length, triangle);
  }

  /** Takes up to `LANES` vectors. The result is the same however they are grouped. */
  append(vectors: readonly SparseVector[]): void {
    this.vectors.push(...vectors);
    const lanes = this.solve(vectors);
    vectors.forEach((_, lane) => {
      const size = this.factor.length;
      const row = new Float32Array(size + 1).map((_, at) => lanes[LANES * at + lane]!);
      row[size] = Math.sqrt(NOISE + Math.max(0, row[size]! - dotUpTo(size, row, row)));
      this.factor.push(row);
      substitute(row, lanes);
    });
  }

  truncate(size: number): void {
    this.vectors.length = this.factor.length = size;
  }

  /** Extends a fit to every row. A row without an answer is taken to be just as forecast. */
  extend({ forecasts, surprises }: Regression, answerOf: Answers): void {
    const known = new Float32Array(this.factor.length);
    known.set(surprises);
    for (let row = forecasts.length; row < known.length; row++) {
      const weights = this.factor[row]!;
      const forecast = dotUpTo(row, weights, known);
      known[row] = ((answerOf(row) ?? forecast) - forecast) / weights[row]!;
      forecasts.push(forecast);
      surprises.push(known[row]!);
    }
  }

  /**
   * A new issue's score for each label: near 1 for yes, near 0 for no. With `left`, that row's
   * answers have no part in it, as after `leavingOut`, provided that every later row has an answer.
   */
  forecast(vector: SparseVector, regressions: readonly Regression[], left?: number): number[] {
    const lanes = this.solve([vector]);
    const weights = Float32Array.from(this.factor, (_, row) => lanes[LANES * row]!);
    if (left !== undefined) {
      const sway = this.swayOf(left);
      const share = dotUpTo(sway.length, sway, weights) / dotUpTo(sway.length, sway, sway);
      sway.forEach((value, row) => (weights[row]! -= share * value));
    }
    return regressions.map(({ surprises }) =>
      surprises.reduce((sum, surprise, row) => sum + surprise * weights[row]!, 0),
    );
  }

  /**
   * Gives a function that turns a fit into what it would be had `left` never been a row, with no new
   * factor. That row's own forecast stays in place.
   */
  leavingOut(left: number): (whole: Regression, answerOf: Answers) => Regression {
    const sway = this.swayOf(left);
    return (whole, answerOf) => {
      const forecasts = [...whole.forecasts];
      const known = Float32Array.from(whole.surprises);
      let overlap = sway[left]! * known[left]!;
      let squares = sway[left]! ** 2;
      // A row without an answer took its forecast for one, so from there on the fit is done again.
      let isRedone = false;
      for (let row = left + 1; row < known.length; row++) {
        const weights = this.factor[row]!;
        const answer = answerOf(row);
        isRedone ||= answer === undefined;
        const swayed = isRedone ? dotUpTo(row, weights, known) : forecasts[row]!;
        forecasts[row] = swayed + (weights[row]! * sway[row]! * overlap) / squares;
        known[row] = ((answer ?? forecasts[row]!) - swayed) / weights[row]!;
        overlap += sway[row]! * known[row]!;
        squares += sway[row]! ** 2;
      }
      const surprises = Array.from(known, (value, row) => value - (sway[row]! * overlap) / squares);
      return { forecasts, surprises };
    };
  }

  /** How a change in one row's answer moves each row's surprise. */
  private swayOf(changed: number): Float32Array {
    const sway = new Float32Array(this.factor.length);
    for (let row = changed; row < sway.length; row++) {
      const weights = this.factor[row]!;
      sway[row] = (Number(row === changed) - dotUpTo(row, weights, sway, changed)) / weights[row]!;
    }
    return sway;
  }

  /** The vectors' likenesses to every issue, with what earlier issues explain taken out of each. */
  private solve(vectors: readonly SparseVector[]): Float32Array {
    const lanes = productsOf(vectors, this.vectors, BASELINE);
    for (const row of this.factor) substitute(row, lanes);
    return lanes;
  }
}

function dotUpTo(length: number, a: Float32Array, b: Float32Array, from = 0): number {
  let sum = 0;
  for (let at = from; at < length; at++) sum += a[at]! * b[at]!;
  return sum;
}
