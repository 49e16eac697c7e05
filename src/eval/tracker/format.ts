import { formatTable } from '../../support/table.js';
import { percent } from '../labels/ratios.js';
import type { TrackerMetrics, TrackerResult } from './result.js';

const decimal = (value: number | null): string => value?.toFixed(3) ?? '-';

const ROWS: [name: string, cell: (metrics: TrackerMetrics) => string][] = [
  ['issues', ({ issues }) => String(issues)],
  ['fixed / unfixed', ({ fixed, unfixed }) => `${fixed} / ${unfixed}`],
  ['fixed that got files', ({ fixedListed }) => percent(fixedListed)],
  ['unfixed that got none', ({ unfixedSilent }) => percent(unfixedSilent)],
  ['tables with a right file', ({ tablesRight }) => percent(tablesRight)],
  ['Hit@1 of fixed with files', ({ hits }) => percent(hits['hit@1'])],
  ['  Hit@3', ({ hits }) => percent(hits['hit@3'])],
  ['  Hit@10', ({ hits }) => percent(hits['hit@10'])],
  ['  calibration error', ({ topFile }) => decimal(topFile.expectedError)],
  ['fix chance, area under ROC', ({ fixChance }) => decimal(fixChance.auc)],
  ['  calibration error', ({ fixChance }) => decimal(fixChance.expectedError)],
  ['labels added', ({ labels }) => String(labels.applied)],
  ['  right', ({ labels }) => percent(labels.precision)],
  ['  issues that got one', ({ labels }) => percent(labels.coverage)],
  ['  calibration error', ({ labels }) => decimal(labels.expectedError)],
  ['likely duplicates', ({ duplicates }) => String(duplicates.verdicts)],
  ['  marked as such', ({ duplicates }) => percent(duplicates.precision)],
  ['  share of all found', ({ duplicates }) => percent(duplicates.recall)],
  ['  calibration error', ({ duplicates }) => decimal(duplicates.expectedError)],
];

export function formatTrackerResult(result: TrackerResult): string {
  const { trackers } = result;
  const columns = trackers.length > 1 ? [...trackers, { ...result, repo: 'pooled' }] : trackers;
  const table = (heading: string, part: 'overall' | 'laterHalf'): string =>
    formatTable(
      [
        [heading, ...columns.map(({ repo }) => repo)],
        ...ROWS.map(([name, cell]) => [name, ...columns.map((each) => cell(each[part]))]),
      ],
      columns.map((_, at) => at + 1),
    );
  return [table('All issues', 'overall'), table('The later half', 'laterHalf')].join('\n\n');
}
