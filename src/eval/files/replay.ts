import { learnFromGroundTruth } from '../../learn/learn-fix.js';
import type { Posterior } from '../../model/posterior.js';
import type { Prior } from '../../rank/prior.js';
import { Scores } from '../../rank/score.js';
import { rankTests } from '../../rank/tests/score.js';
import type { RankedTest } from '../../rank/types.js';
import { groundTruthOfCase, type Case, landedAt, openedAt } from '../../mine/cases.js';
import { ranksIn } from './metrics.js';
import { FILES_WRITTEN, type Observation, type View } from './observation.js';
import type { Track } from './observe.js';

/** How one case was ranked. */
export interface RankedCase {
  item: Case;
  files: { path: string; probability: number }[];
  /** A baseline names none. */
  tests: RankedTest[];
  confidence: number;
  ranks: number[];
  answerSize: number;
  observation: Observation;
  milliseconds: number;
}

export interface ReplayOptions {
  view: View;
  prior: Prior;
  /** Whether the case at this position in the track teaches, once its fix has landed. */
  teaches: (index: number) => boolean;
}

/** Ranks a repository's cases in time order, each with what the fixes before it had taught. */
export function replay(
  { cases, observations }: Track,
  { view, prior, teaches }: ReplayOptions,
): { outcomes: RankedCase[]; posterior?: Posterior } {
  const byLanding = [...cases.keys()]
    .filter(teaches)
    .sort((a, b) => landedAt(cases[a]!) - landedAt(cases[b]!));
  let posterior: Posterior | undefined;
  let next = 0;
  const learnUntil = (time: number): void => {
    for (; next < byLanding.length && landedAt(cases[byLanding[next]!]!) < time; next++) {
      const index = byLanding[next]!;
      const { evidence } = observations.learning![index]!;
      if (evidence)
        posterior = learnFromGroundTruth(
          posterior,
          evidence,
          groundTruthOfCase(cases[index]!),
          prior,
        );
    }
  };
  const outcomes = cases.map((item, index) => {
    learnUntil(openedAt(item));
    return outcomeOf(item, observations[view]![index]!, prior, posterior);
  });
  learnUntil(Infinity);
  return { outcomes, posterior };
}

function outcomeOf(
  item: Case,
  observation: Observation,
  prior: Prior,
  posterior?: Posterior,
): RankedCase {
  const { evidence, testEvidence, ranked, milliseconds } = observation;
  const base = { item, observation, answerSize: new Set(item.files).size, milliseconds };
  if (!evidence) {
    const files = (ranked?.paths ?? []).map((path) => ({ path, probability: 0 }));
    return { ...base, files, tests: [], confidence: 0, ranks: ranked?.ranksOfAnswer ?? [] };
  }
  const started = performance.now();
  const scores = new Scores(evidence, prior, posterior);
  const files = scores.order
    .slice(0, FILES_WRITTEN)
    .map((row) => ({ path: evidence.paths[row]!, probability: scores.probabilityOf(row) }));
  const ranks = ranksIn(
    scores.order.map((row) => evidence.paths[row]!),
    item.files,
  );
  return {
    ...base,
    files,
    tests: testEvidence ? rankTests(testEvidence, scores, prior) : [],
    confidence: scores.confidence,
    ranks,
    milliseconds: milliseconds + performance.now() - started,
  };
}
