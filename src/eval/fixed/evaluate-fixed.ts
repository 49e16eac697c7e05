import { fitFixed } from '../../learn/fit-commits.js';
import { chooseFix } from '../../rank/fixed/find-fixes.js';
import type { FixingCommit } from '../../rank/fixed/types.js';
import { groupBy } from '../../support/collections.js';
import { formatTable } from '../../support/table.js';
import { percent, share } from '../labels/ratios.js';
import { leftOutModels } from '../tracker-code.js';
import type { ObservedIssue } from './observe.js';

/** A ratio is null where there was nothing to measure it on. */
export interface FixedMetrics {
  name: string;
  fixed: number;
  open: number;
  /** The issues for which a commit is named. */
  named: number;
  /** The share of those whose commit is one of their `fix_commits`. */
  right: number | null;
  /** The share of the fixed issues for which a right commit is named. */
  found: number | null;
  /** The share of the open issues for which a commit is named. */
  openNamed: number | null;
}

export interface FixedSummary {
  /** False for a single tracker, which is judged with the shipped weights. */
  isLeftOut: boolean;
  overall: FixedMetrics;
  trackers: FixedMetrics[];
}

type Answered = ObservedIssue & { fix?: FixingCommit };

export function evaluateFixed(observed: readonly ObservedIssue[]): {
  summary: FixedSummary;
  predictions: unknown[];
} {
  const models = leftOutModels(observed, fitFixed);
  const answered = observed.map((issue) => ({
    ...issue,
    fix: chooseFix(issue.candidates, models.get(issue.repo)),
  }));
  return {
    summary: {
      isLeftOut: models.size > 0,
      overall: metricsOf('all', answered),
      trackers: [...groupBy(answered, ({ repo }) => repo)].map((own) => metricsOf(...own)),
    },
    predictions: answered.map(({ id, fix }) => ({
      id,
      fixed_by: fix?.commit ?? null,
      probability: fix?.probability ?? null,
    })),
  };
}

function metricsOf(name: string, issues: readonly Answered[]): FixedMetrics {
  const fixed = issues.filter(({ isFixed }) => isFixed).length;
  const named = issues.filter(({ fix }) => fix);
  const hits = named.filter(({ fix, right }) => right.includes(fix!.commit));
  return {
    name,
    fixed,
    open: issues.length - fixed,
    named: named.length,
    right: share(hits.length, named.length),
    found: share(hits.filter(({ isFixed }) => isFixed).length, fixed),
    openNamed: share(named.filter(({ isFixed }) => !isFixed).length, issues.length - fixed),
  };
}

export function formatFixedSummary({ overall, trackers }: FixedSummary): string {
  const rows = [...trackers, overall].map(
    ({ name, fixed, open, named, right, found, openNamed }) => [
      name,
      ...[fixed, open, named].map(String),
      ...[right, found, openNamed].map(percent),
    ],
  );
  const headings = ['tracker', 'fixed', 'open', 'named', 'right', 'found', 'open but named'];
  return formatTable([headings, ...rows], [1, 2, 3, 4, 5, 6]);
}
