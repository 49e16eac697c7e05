import { readFileSync } from 'node:fs';
import { packagedFile } from '../support/package.js';

/** The weights that every repository starts from. `hunch train` writes this. */
export interface Prior {
  /** For each feature, its weight's mean and how far repositories stray from that. */
  weights: Record<string, [mean: number, deviation: number]>;
  /** Of the weights on the Hadamard product; those of directory × issue have half. */
  embeddingDeviation: number;
  /** Probit coefficients that turn scores into probabilities; see `calibration.ts`. */
  calibration: { file: number[]; topTen: number[] };
  /** The shipped one serves where this is absent. */
  tests?: TestModel;
}

/** Which tests a fix changes. It is the same for every repository. */
export interface TestModel {
  weights: Record<string, number>;
  calibration: number[];
}

let shipped: Prior | undefined;

export function shippedPrior(): Prior {
  return (shipped ??= JSON.parse(readFileSync(packagedFile('data/prior.json'), 'utf8')) as Prior);
}

/** Set by hand, since no real model could be measured: enough to settle a close call, or for an LLM to overturn one. */
const RERANKER_PRIORS: Record<string, [number, number]> = { 'rerank.llm': [1.5, 0.5] };
const OTHER_RERANKER_PRIOR: [number, number] = [0.4, 0.3];

export function priorOf({ weights }: Prior, feature: string): [mean: number, deviation: number] {
  if (Object.hasOwn(weights, feature)) return weights[feature]!;
  return feature.startsWith('rerank.')
    ? (RERANKER_PRIORS[feature] ?? OTHER_RERANKER_PRIOR)
    : [0, 0];
}

export function signalOf(feature: string): string {
  return feature.slice(0, feature.indexOf('.'));
}
