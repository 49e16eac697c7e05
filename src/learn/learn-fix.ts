import { normalDensity } from '../model/normal.js';
import type { WeightUpdate, Posterior } from '../model/posterior.js';
import { type Beliefs, biasFor, forget, NOISE_VARIANCE, observe } from '../model/probit.js';
import { Design } from '../rank/design.js';
import type { Evidence } from '../rank/evidence.js';
import { type Prior, shippedPrior } from '../rank/prior.js';
import { beliefsFor } from '../rank/weights.js';
import { seededRandom, shuffled } from '../support/random.js';
import { dot } from '../support/vectors.js';
import { type GroundTruth, groundTruthOf, examplesOf } from '../rank/ground-truth.js';

/** For each fix: an update fades over some hundreds of them. */
const FORGETTING = 0.002;
const MAX_BLOCKS = 12;

export function learnFromFix(
  posterior: Posterior | undefined,
  evidence: Evidence,
  changedPaths: readonly string[],
): Posterior {
  return learnFromGroundTruth(posterior, evidence, groundTruthOf(changedPaths), shippedPrior());
}

/** A new posterior, which has also seen this fix. One whose files were no candidates only counts. */
export function learnFromGroundTruth(
  previous: Posterior | undefined,
  evidence: Evidence,
  answer: GroundTruth,
  prior: Prior,
): Posterior {
  const posterior: Posterior = {
    version: 1,
    features: {},
    ...previous,
    fixes: (previous?.fixes ?? 0) + 1,
  };
  const examples = examplesOf(evidence.paths, answer);
  const changedCount = examples.filter(({ changed }) => changed).length;
  if (changedCount === 0 || changedCount === examples.length) return posterior;

  const design = new Design(evidence);
  const [shared, beliefs] = [beliefsFor(design, prior), beliefsFor(design, prior, previous)];
  forget(beliefs, shared, FORGETTING);
  const inputs = examples.map(({ row }) => design.fill(row, new Float64Array(design.width)));
  const offset = centre(inputs, beliefs, changedCount);
  for (const at of shuffled(examples.keys(), seededRandom(posterior.fixes))) {
    observe(beliefs, inputs[at]!, examples[at]!.changed, offset);
  }
  return withUpdates(posterior, design, beliefs, shared);
}

/**
 * How many files a fix changes says nothing about which, so each issue gets an offset of its own.
 * The inputs are centred on the uncertain candidates, so that no weight can stand in for that offset.
 */
function centre(inputs: Float64Array[], { means }: Beliefs, changedCount: number): number {
  const scores = inputs.map((x) => dot(means, x));
  const bias = biasFor(scores, changedCount / inputs.length);
  const densities = scores.map(
    (score) => normalDensity((score + bias) / Math.sqrt(NOISE_VARIANCE)) + 1e-12,
  );
  const total = densities.reduce((a, b) => a + b);
  const middle = new Float64Array(means.length);
  inputs.forEach((x, at) => {
    for (let i = 0; i < x.length; i++) middle[i]! += (x[i]! * densities[at]!) / total;
  });
  for (const x of inputs) for (let i = 0; i < x.length; i++) x[i]! -= middle[i]!;
  return bias + dot(means, middle);
}

function withUpdates(
  posterior: Posterior,
  { evidence, blocks }: Design,
  beliefs: Beliefs,
  shared: Beliefs,
): Posterior {
  const { features, issueVector, embedder } = evidence;
  const updateAt = (i: number): WeightUpdate => [
    beliefs.means[i]! - shared.means[i]!,
    beliefs.variances[i]!,
  ];
  const named = features.flatMap((name, i) =>
    shared.variances[i]! > 0 ? [[name, updateAt(i)] as const] : [],
  );
  const fresh = blocks.map(
    (block, at) =>
      [
        block,
        Array.from(issueVector, (_, i) => updateAt(features.length + at * issueVector.length + i)),
      ] as const,
  );
  const earlier =
    posterior.embedding?.embedder === embedder ? Object.entries(posterior.embedding.blocks) : [];
  const kept = [...fresh, ...earlier.filter(([block]) => !blocks.includes(block))].slice(
    0,
    MAX_BLOCKS,
  );
  return {
    ...posterior,
    features: { ...posterior.features, ...Object.fromEntries(named) },
    embedding: { embedder, blocks: Object.fromEntries(kept) },
  };
}
