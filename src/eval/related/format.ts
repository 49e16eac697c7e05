import { formatTable } from '../../support/table.js';
import { percent } from '../labels/ratios.js';
import type { RelatedSummary } from './evaluate-related.js';
import type { RelatedMetrics } from './metrics.js';

type Column = [heading: string, cell: (metrics: RelatedMetrics) => string];

const FINDING: Column[] = [
  ['issues', ({ issues }) => String(issues)],
  ['duplicates', ({ duplicates }) => String(duplicates)],
  ['Hit@1', ({ hitAt1 }) => percent(hitAt1)],
  ['Hit@3', ({ hitAt3 }) => percent(hitAt3)],
  ['Hit@10', ({ hitAt10 }) => percent(hitAt10)],
  ['with any shown', ({ coverage }) => percent(coverage)],
  ['shown precision', ({ shownPrecision }) => percent(shownPrecision)],
  ['shown recall', ({ shownRecall }) => percent(shownRecall)],
];
const VERDICT: Column[] = [
  ['likely duplicates', ({ verdicts }) => String(verdicts)],
  ['precision', ({ verdictPrecision }) => percent(verdictPrecision)],
  ['recall', ({ verdictRecall }) => percent(verdictRecall)],
  ['mean chance', ({ verdictChance }) => percent(verdictChance)],
];

/** All columns but the first hold numbers. */
function table(headings: string[], rows: string[][]): string {
  return formatTable([headings, ...rows], [...headings.keys()].slice(1));
}

export function formatRelatedSummary({ overall, trackers }: RelatedSummary): string {
  const rows = [...trackers, { ...overall, name: 'all' }];
  const byTracker = (columns: Column[]): string =>
    table(
      ['tracker', ...columns.map(([heading]) => heading)],
      rows.map((row) => [row.name, ...columns.map(([, cell]) => cell(row))]),
    );
  const calibration = table(
    ['chance from', 'issues', 'mean chance', 'first is right'],
    overall.calibration.map(({ from, issues, chance, right }) => [
      percent(from),
      String(issues),
      percent(chance),
      percent(right),
    ]),
  );
  return [byTracker(FINDING), byTracker(VERDICT), calibration].join('\n\n');
}
