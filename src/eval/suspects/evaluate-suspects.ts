import { fitSuspects } from '../../learn/fit-commits.js';
import { chooseSuspects } from '../../rank/suspects/find-suspects.js';
import type { Suspect } from '../../rank/suspects/types.js';
import { groupBy } from '../../support/collections.js';
import { formatTable } from '../../support/table.js';
import { mean, percent } from '../labels/ratios.js';
import { leftOutModels } from '../tracker-code.js';
import type { ObservedRegression } from './observe.js';

/** Each share is of the cases in which a culprit is named. It is null where there is no case. */
export interface SuspectMetrics {
  name: string;
  cases: number;
  medianRange: number;
  hitAt1: number | null;
  hitAt3: number | null;
  /** The three newest commits to any of the three likeliest files. */
  newest: number | null;
  /** The newest commit to each of those files. */
  newestOfEach: number | null;
}

export interface SuspectSummary {
  /** False where the shipped weights were used, for lack of another tracker to fit on. */
  isLeftOut: boolean;
  overall: SuspectMetrics;
  trackers: SuspectMetrics[];
  sources: SuspectMetrics[];
}

type Answered = ObservedRegression & { suspects: Suspect[] };

export function evaluateSuspects(observed: readonly ObservedRegression[]): {
  summary: SuspectSummary;
  predictions: unknown[];
} {
  const models = leftOutModels(observed, fitSuspects);
  const answered = observed.map((item) => ({
    ...item,
    suspects: chooseSuspects(item.candidates, models.get(item.repo)),
  }));
  const by = (nameOf: (item: Answered) => string): SuspectMetrics[] =>
    [...groupBy(answered, nameOf)].map((group) => metricsOf(...group));
  return {
    summary: {
      isLeftOut: models.size > 0,
      overall: metricsOf('all', answered),
      trackers: by(({ repo }) => repo),
      sources: by(({ namedBy }) => `named by the ${namedBy}`),
    },
    predictions: answered.map(({ id, suspects, right }) => ({ id, suspects, culprits: right })),
  };
}

function metricsOf(name: string, cases: readonly Answered[]): SuspectMetrics {
  const hits = (named: (item: Answered) => string[]): number | null =>
    mean(cases.map((item) => Number(named(item).some((id) => item.right.includes(id)))));
  const ids = ({ suspects }: Answered): string[] => suspects.map(({ commit }) => commit);
  const sizes = cases.map(({ rangeSize }) => rangeSize).sort((a, b) => a - b);
  return {
    name,
    cases: cases.length,
    medianRange: sizes[sizes.length >> 1] ?? 0,
    hitAt1: hits((item) => ids(item).slice(0, 1)),
    hitAt3: hits(ids),
    newest: hits(({ baselines }) => baselines.newest),
    newestOfEach: hits(({ baselines }) => baselines.newestOfEach),
  };
}

export function formatSuspectSummary({ overall, trackers, sources }: SuspectSummary): string {
  const rows = [...trackers, ...sources, overall].map((row) => [
    row.name,
    ...[row.cases, row.medianRange].map(String),
    ...[row.hitAt1, row.hitAt3, row.newest, row.newestOfEach].map(percent),
  ]);
  const headings = ['', 'cases', 'median range', 'first', 'in three', 'newest', 'newest of each'];
  return formatTable([headings, ...rows], [1, 2, 3, 4, 5, 6]);
}
