import { readFileSync } from 'node:fs';
import { packagedFile } from '../support/package.js';

export type Features = Record<string, number>;
export type Weights = Record<string, number>;

/** Reads a model that `hunch train --commits` wrote to `data/`, when it is first needed. */
export function shippedModel<Model>(task: string): () => Model {
  let model: Model | undefined;
  return () =>
    (model ??= JSON.parse(readFileSync(packagedFile(`data/${task}.json`), 'utf8')) as Model);
}

export function scoreOf(features: Features, weights: Weights): number {
  return Object.entries(features).reduce(
    (sum, [name, value]) => sum + value * (weights[name] ?? 0),
    0,
  );
}
