import type { WeightUpdate, Posterior } from '../model/posterior.js';
import type { Beliefs } from '../model/probit.js';
import { type Design, HADAMARD } from './design.js';
import { type Prior, priorOf, shippedPrior, signalOf } from './prior.js';

export interface WeightSummary {
  name: string;
  signal: string;
  mean: number;
  deviation: number;
  priorMean: number;
}

/** A repository's beliefs, in the order of a design's inputs. What it has not learned comes from the prior. */
export function beliefsFor(
  { evidence, blocks, width }: Design,
  prior: Prior,
  posterior?: Posterior,
): Beliefs {
  const beliefs = { means: new Float64Array(width), variances: new Float64Array(width) };
  let at = 0;
  const add = (mean: number, deviation: number, update: WeightUpdate | undefined): void => {
    beliefs.means[at] = mean + (update?.[0] ?? 0);
    beliefs.variances[at++] = update?.[1] ?? deviation ** 2;
  };
  for (const feature of evidence.features)
    add(...priorOf(prior, feature), posterior?.features[feature]);
  const learned =
    posterior?.embedding?.embedder === evidence.embedder ? posterior.embedding.blocks : {};
  for (const block of blocks) {
    const deviation = prior.embeddingDeviation / (block === HADAMARD ? 1 : 2);
    for (let i = 0; i < evidence.issueVector.length; i++) add(0, deviation, learned[block]?.[i]);
  }
  return beliefs;
}

export function describeWeights(posterior?: Posterior, prior = shippedPrior()): WeightSummary[] {
  const rerankers = Object.keys(posterior?.features ?? {}).filter(
    (name) => signalOf(name) === 'rerank',
  );
  return [...new Set([...Object.keys(prior.weights), ...rerankers])].map((name) => {
    const [priorMean, deviation] = priorOf(prior, name);
    const [shift, variance] = posterior?.features[name] ?? [0, deviation ** 2];
    return {
      name,
      signal: signalOf(name),
      mean: priorMean + shift,
      deviation: Math.sqrt(variance),
      priorMean,
    };
  });
}
