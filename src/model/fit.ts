import { choleskySolver } from './cholesky.js';
import { densityOverCdf, logNormalCdf } from './normal.js';
import { NOISE_VARIANCE } from './probit.js';
import type { Expansion } from './spread.js';

/** Examples that belong together, such as one issue's candidates. */
export interface Group {
  /** One row for each example. */
  x: Float32Array;
  /** 1 or -1. */
  y: Int8Array;
  weights: Float32Array;
  /** A part of each example's score that is already known. */
  offsets?: Float64Array;
}

export interface FitOptions {
  width: number;
  /** Of the zero-mean normal prior on every weight. */
  precision: number;
  /** Gives each group a free offset, so that only differences within a group are fitted. */
  ownOffsets?: boolean;
  /** Only speeds things up: the optimum is unique. */
  start?: Float64Array;
}

const NOISE = Math.sqrt(NOISE_VARIANCE);
const MAX_ITERATIONS = 100;
/** In units of log likelihood. */
const TOLERANCE = 1e-3;
/** Once a step promises less than this, the curvature hardly changes, and is not worked out again. */
const SETTLED_GAIN = 100;

/** The most probable weights of a probit model, all fitted jointly by Newton's method. */
export function fitProbit(groups: readonly Group[], options: FitOptions): Float64Array {
  const { width } = options;
  let weights = options.start ?? new Float64Array(width);
  let here = measure(groups, weights, options);
  let solve: ((gradient: Float64Array) => Float64Array) | undefined;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    solve ??= choleskySolver(curvatureOf(groups, here.rowWeights, options), width);
    const step = solve(here.gradient);
    const gain = step.reduce((sum, value, i) => sum + value * here.gradient[i]!, 0) / 2;
    if (!(gain > TOLERANCE)) break;
    const from = weights;
    const before = here.likelihood;
    let length = 1;
    do {
      weights = from.map((weight, i) => weight + length * step[i]!);
      here = measure(groups, weights, options);
    } while (!(here.likelihood >= before) && (length /= 2) > 1e-4);
    if (gain > SETTLED_GAIN || length < 1 || iteration % 8 === 7) solve = undefined;
  }
  return weights;
}

/** What these groups alone say about moving the weights. */
export function expansionAt(groups: readonly Group[], weights: Float64Array): Expansion {
  const options = { width: weights.length, precision: 0, ownOffsets: true };
  const { gradient, rowWeights } = measure(groups, weights, options);
  return { gradient, curvature: curvatureOf(groups, rowWeights, options) };
}

/** The log posterior, its gradient, and each example's share of its curvature. */
function measure(
  groups: readonly Group[],
  weights: Float64Array,
  { width, precision, ownOffsets }: FitOptions,
): { likelihood: number; gradient: Float64Array; rowWeights: Float64Array[] } {
  const gradient = weights.map((weight) => -precision * weight);
  let likelihood = weights.reduce((sum, weight) => sum - (precision * weight * weight) / 2, 0);
  const rowWeights = groups.map((group) => {
    const { x, y } = group;
    const scores = new Float64Array(y.length);
    for (let row = 0; row < y.length; row++) {
      let score = group.offsets?.[row] ?? 0;
      for (let i = 0; i < width; i++) score += weights[i]! * x[row * width + i]!;
      scores[row] = score / NOISE;
    }
    const offset = ownOffsets ? bestOffset(group, scores) : 0;
    return scores.map((score, row) => {
      const t = y[row]! * (score + offset);
      const v = densityOverCdf(t);
      const slope = (group.weights[row]! * y[row]! * v) / NOISE;
      for (let i = 0; i < width; i++) gradient[i]! += slope * x[row * width + i]!;
      likelihood += group.weights[row]! * logNormalCdf(t);
      return (group.weights[row]! * v * (v + t)) / NOISE_VARIANCE;
    });
  });
  return { likelihood, gradient, rowWeights };
}

function bestOffset({ y, weights }: Group, scores: Float64Array): number {
  let offset = -Math.max(...scores) - 0.5;
  for (let step = Infinity, tries = 0; Math.abs(step) > 1e-3 && tries < 50; tries++) {
    let [slope, curvature] = [0, 1e-9];
    for (let row = 0; row < y.length; row++) {
      const t = y[row]! * (scores[row]! + offset);
      const v = densityOverCdf(t);
      slope += weights[row]! * y[row]! * v;
      curvature += weights[row]! * v * (v + t);
    }
    offset += step = Math.max(-2, Math.min(2, slope / curvature));
  }
  return offset;
}

/** The lower half of the negated Hessian. With own offsets, inputs count from their group's centre. */
function curvatureOf(
  groups: readonly Group[],
  rowWeights: Float64Array[],
  { width, precision, ownOffsets }: FitOptions,
): Float64Array {
  const matrix = new Float64Array(width * width);
  for (let i = 0; i < width; i++) matrix[i * width + i] = precision;
  const addOuter = (x: Float32Array | Float64Array, from: number, weight: number): void => {
    for (let i = 0; i < width; i++) {
      const scaled = weight * x[from + i]!;
      if (scaled === 0) continue;
      for (let j = 0, at = i * width; j <= i; j++) matrix[at + j]! += scaled * x[from + j]!;
    }
  };
  groups.forEach(({ x }, group) => {
    const sums = new Float64Array(width);
    let total = 0;
    rowWeights[group]!.forEach((rowWeight, row) => {
      if (rowWeight < 1e-4) return;
      addOuter(x, row * width, rowWeight);
      for (let i = 0; i < width; i++) sums[i]! += rowWeight * x[row * width + i]!;
      total += rowWeight;
    });
    if (ownOffsets && total > 0) addOuter(sums, 0, -1 / total);
  });
  return matrix;
}
