import { expansionAt, fitProbit, type Group } from '../model/fit.js';
import { spreadBetween } from '../model/spread.js';
import { calibrationInputs } from '../rank/calibration.js';
import { type Evidence, FEATURE_STEP, roughScores, withFeature } from '../rank/evidence.js';
import { type Prior, priorOf, signalOf } from '../rank/prior.js';
import { Scores } from '../rank/score.js';
import { bestIndices } from '../support/best.js';
import { groupBy } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import { type GroundTruth, examplesOf } from '../rank/ground-truth.js';
import type { TestEvidence } from '../rank/tests/gather.js';
import { fitTests } from './fit-tests.js';
import { type CalibrationExample, fitCalibrator, rounded } from './fitting.js';

/** An issue's evidence, with the files that its fix changed. */
export interface Solved {
  repo: string;
  evidence: Evidence;
  testEvidence?: TestEvidence;
  answer: GroundTruth;
}

const PRECISION = 5;
/** Every one of an issue's strongest candidates is fitted; of the rest, one stands for several. */
const STRONG_CANDIDATES = 35;
const WEAK_SAMPLING = 8;
const CALIBRATED_PLACES = 10;

const EMBEDDING_DEVIATION = 0.03;
/** Usual among the other weights. No repository has enough ranges to tell its own. */
const RANGE_DEVIATION = 0.15;

/** Which features the model may use; `semantic.hadamard` stands for the embedding's own weights. */
export type FeatureChoice = (feature: string) => boolean;

/**
 * Fits the weights that all repositories share, how far each repository strays from them, the
 * calibration of their scores, and the model of tests. `start` saves time, and does not change the result.
 */
export function fitPrior(
  solved: readonly Solved[],
  uses: FeatureChoice = () => true,
  start?: Prior,
): Prior {
  const { features, repositories, means } = fitMeans(solved, uses, start);
  const spread = spreadBetween(
    repositories.map((own) => expansionAt(own, means)),
    features.length,
  );
  const prior: Prior = {
    weights: Object.fromEntries(
      features.map((name, i) => [name, [rounded(means[i]!), rounded(spread[i]!)]]),
    ),
    embeddingDeviation: EMBEDDING_DEVIATION,
    calibration: { file: [], topTen: [] },
  };
  prior.calibration = fitCalibration(solved, prior);
  return restricted({ ...prior, tests: fitTests(solved, prior) }, uses);
}

/** Fits only the means again, for some of a prior's features: all that the order of a ranking needs. */
export function refitMeans(solved: readonly Solved[], uses: FeatureChoice, prior: Prior): Prior {
  const { features, means } = fitMeans(solved, uses, prior);
  const weights = features.map((name, i): [string, [number, number]] => [
    name,
    [rounded(means[i]!), priorOf(prior, name)[1]],
  ]);
  return restricted({ ...prior, weights: Object.fromEntries(weights) }, uses);
}

/**
 * Fits only the weights of the features that a range of versions adds, so that every issue
 * without one is ranked as before. The rest of a score enters as one more feature.
 */
export function fitRangeWeights(solved: readonly Solved[], prior: Prior): Prior {
  const isOfRange = (feature: string): boolean => signalOf(feature) === 'range';
  const others = restricted(prior, (feature) => !isOfRange(feature));
  const scored = solved.map((item) => ({
    ...item,
    evidence: withFeature(item.evidence, 'rest', new Scores(item.evidence, others).scores),
  }));
  const { features, means } = fitMeans(scored, (name) => name === 'rest' || isOfRange(name));
  const scale = means[features.indexOf('rest')]!;
  const weights = { ...others.weights };
  for (const [i, name] of features.entries())
    if (isOfRange(name)) weights[name] = [rounded(means[i]! / scale), RANGE_DEVIATION];
  return { ...prior, weights };
}

/** The prior with every other feature held at zero. */
export function restricted(prior: Prior, uses: FeatureChoice): Prior {
  const weights = Object.fromEntries(Object.entries(prior.weights).filter(([name]) => uses(name)));
  return {
    ...prior,
    weights,
    embeddingDeviation: uses('semantic.hadamard') ? prior.embeddingDeviation : 0,
  };
}

function fitMeans(
  solved: readonly Solved[],
  uses: FeatureChoice,
  start?: Prior,
): { features: string[]; repositories: Group[][]; means: Float64Array } {
  const features = [...new Set(solved.flatMap(({ evidence }) => evidence.features))].filter(uses);
  const repositories = [...groupBy(solved, ({ repo }) => repo).values()].map((own) =>
    own.flatMap((item) => groupOf(item, features) ?? []),
  );
  if (repositories.every((own) => own.length === 0)) {
    throw new UserError(
      'No case has both a right and a wrong file to learn from. Add cases with answers, from more repositories.',
    );
  }
  const means = fitProbit(repositories.flat(), {
    width: features.length,
    precision: PRECISION,
    ownOffsets: true,
    start: start && Float64Array.from(features, (name) => start.weights[name]?.[0] ?? 0),
  });
  return { features, repositories, means };
}

function groupOf({ evidence, answer }: Solved, features: string[]): Group | undefined {
  const examples = examplesOf(evidence.paths, answer);
  const changedCount = examples.filter(({ changed }) => changed).length;
  if (changedCount === 0 || changedCount === examples.length) return undefined;
  const strong = new Set(bestIndices(roughScores(evidence), STRONG_CANDIDATES));
  const sample = examples.flatMap((example) => {
    const isAlwaysKept = example.changed || strong.has(example.row);
    return isAlwaysKept || example.row % WEAK_SAMPLING === 0
      ? [{ ...example, weight: isAlwaysKept ? 1 : WEAK_SAMPLING }]
      : [];
  });
  const columnOf = new Map(evidence.features.map((name, column) => [name, column]));
  const x = new Float32Array(sample.length * features.length);
  features.forEach((name, i) => {
    const column = columnOf.get(name);
    if (column === undefined) return;
    sample.forEach(
      ({ row }, at) =>
        (x[at * features.length + i] =
          evidence.values[row * columnOf.size + column]! * FEATURE_STEP),
    );
  });
  return {
    x,
    y: Int8Array.from(sample, ({ changed }) => (changed ? 1 : -1)),
    // A sweeping fix says less about each of its files.
    weights: Float32Array.from(sample, ({ weight }) => weight / changedCount),
  };
}

function fitCalibration(solved: readonly Solved[], prior: Prior): Prior['calibration'] {
  const [file, topTen]: [CalibrationExample[], CalibrationExample[]] = [[], []];
  for (const { evidence, answer } of solved) {
    if (evidence.paths.length === 0 || answer.files.length === 0) continue;
    const { scores, order } = new Scores(evidence, prior);
    const inputs = calibrationInputs(scores);
    const shown = order.slice(0, CALIBRATED_PLACES);
    const isRight = (row: number): boolean => answer.files.includes(evidence.paths[row]!);
    file.push(...shown.map((row) => ({ inputs: inputs.files[row]!, isRight: isRight(row) })));
    topTen.push({ inputs: inputs.topTen, isRight: shown.some(isRight) });
  }
  return { file: fitCalibrator(file), topTen: fitCalibrator(topTen) };
}
