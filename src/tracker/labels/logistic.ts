export interface WeightedSample {
  inputs: readonly number[];
  outcome: boolean;
  weight: number;
}

export interface NormalPrior {
  means: readonly number[];
  deviations: readonly number[];
}

const MAX_STEPS = 25;
const TOLERANCE = 1e-2;
/** A full Newton step can overshoot when the prior is far from the data. */
const LONGEST_STEP = 2;

export function logistic(weights: readonly number[], inputs: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += weights[at]! * inputs[at]!;
  return 1 / (1 + Math.exp(-sum));
}

/** The likeliest weights of a small logistic regression, by Newton's method. */
export function fitLogistic(observations: readonly WeightedSample[], prior: NormalPrior): number[] {
  const { means, deviations } = prior;
  const weights = [...means];
  for (let step = 0; step < MAX_STEPS; step++) {
    const slope = weights.map((weight, i) => (means[i]! - weight) / deviations[i]! ** 2);
    const curvature = deviations.map((deviation, i) =>
      Float64Array.from(means, (_, j) => (i === j ? deviation ** -2 : 0)),
    );
    for (const { inputs, outcome, weight } of observations) {
      const probability = logistic(weights, inputs);
      for (let i = 0; i < inputs.length; i++) {
        if (inputs[i] === 0) continue;
        slope[i]! += weight * (Number(outcome) - probability) * inputs[i]!;
        const bend = weight * probability * (1 - probability) * inputs[i]!;
        for (let j = 0; j < inputs.length; j++) curvature[i]![j]! += bend * inputs[j]!;
      }
    }
    const change = solve(curvature, slope);
    const length = Math.hypot(...change);
    change.forEach((part, i) => (weights[i]! += part * Math.min(1, LONGEST_STEP / length)));
    if (length < TOLERANCE) break;
  }
  return weights;
}

/** Gauss-Jordan elimination in place. The matrix is positive definite, so it needs no pivoting. */
function solve(matrix: Float64Array[], values: number[]): number[] {
  matrix.forEach((pivot, i) => {
    matrix.forEach((row, j) => {
      if (j === i) return;
      const ratio = row[i]! / pivot[i]!;
      pivot.forEach((entry, k) => (row[k]! -= ratio * entry));
      values[j]! -= ratio * values[i]!;
    });
  });
  return values.map((value, i) => value / matrix[i]![i]!);
}
