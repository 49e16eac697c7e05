import { SILENCE_BELOW } from '../../rank/score.js';
import { groupBy, sumOf } from '../../support/collections.js';
import { openedAt } from '../../mine/cases.js';
import { calibrationOf } from '../calibration.js';
import { bootstrapIntervals, meanMetrics } from './metrics.js';
import type { RankedCase } from './replay.js';
import type { CalibrationResult, EvalResult, GroupResult } from './result.js';
import { summariseTests } from './tests-to-run.js';

const THRESHOLDS = [0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9];

export function groupResult(outcomes: readonly RankedCase[]): GroupResult {
  return { cases: outcomes.length, metrics: meanMetrics(outcomes) };
}

export function summarise(
  outcomes: readonly RankedCase[],
  ranker: string,
  learning: boolean,
): EvalResult {
  const by = (keyOf: (outcome: RankedCase) => string): Record<string, GroupResult> =>
    Object.fromEntries(
      [...groupBy(outcomes, keyOf)]
        .sort(([a], [b]) => a.localeCompare(b))
        .map(([key, group]) => [key, groupResult(group)]),
    );
  // One language for each repository: the last that it had.
  const languages = new Map(
    outcomes.flatMap(({ item, observation }) =>
      observation.language ? [[item.repo, observation.language]] : [],
    ),
  );
  return {
    task: 'files',
    ranker,
    learning,
    ...groupResult(outcomes),
    intervals: bootstrapIntervals(outcomes),
    calibration: ranker === 'probit' ? calibrationAndCoverage(outcomes) : undefined,
    tests: ranker === 'probit' ? summariseTests(outcomes) : undefined,
    byRepository: by(({ item }) => item.repo),
    byLanguage: by(({ item }) => languages.get(item.repo) ?? 'unknown'),
    byMention: by((outcome) => (namesAnswer(outcome) ? 'names a right file' : 'names none')),
    failures: outcomes.flatMap(({ item, observation: { failure } }) =>
      failure ? [{ id: item.id, reason: failure }] : [],
    ),
    millisecondsPerCase: meanOf(outcomes, ({ milliseconds }) => milliseconds),
    predictions: outcomes
      .toSorted((a, b) => openedAt(a.item) - openedAt(b.item))
      .map(({ item: { id, repo, title, created_at, files: answer }, files, confidence }) => ({
        id,
        repo,
        title,
        createdAt: created_at,
        files: files.slice(0, 10),
        confidence,
        worthShowing: confidence >= SILENCE_BELOW,
        answer,
      })),
  };
}

function meanOf(
  outcomes: readonly RankedCase[],
  valueOf: (outcome: RankedCase) => number | boolean,
): number {
  return sumOf(outcomes, (outcome) => Number(valueOf(outcome))) / (outcomes.length || 1);
}

function namesAnswer({ item: { title, body, files } }: RankedCase): boolean {
  const text = `${title}\n${body ?? ''}`;
  return files.some((path) => text.includes(path.slice(path.lastIndexOf('/') + 1)));
}

function calibrationAndCoverage(outcomes: readonly RankedCase[]): CalibrationResult {
  const isHit =
    (k: number) =>
    ({ ranks }: RankedCase) =>
      (ranks[0] ?? Infinity) <= k;
  const { expectedError, bins } = calibrationOf(
    outcomes.map((outcome) => ({
      probability: outcome.files[0]?.probability ?? 0,
      isRight: isHit(1)(outcome),
    })),
  );
  const coverage = THRESHOLDS.map((threshold) => {
    const sides = groupBy(outcomes, ({ confidence }) => confidence >= threshold);
    const [shown, silent] = [sides.get(true) ?? [], sides.get(false) ?? []];
    return {
      threshold,
      shown: shown.length / outcomes.length,
      hitsShown: meanOf(shown, isHit(10)),
      hitsSilent: meanOf(silent, isHit(10)),
    };
  });
  return { expectedError: expectedError ?? NaN, bins, coverage };
}
