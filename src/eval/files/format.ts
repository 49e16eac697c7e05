import { formatTable } from '../../support/table.js';
import { type Metric, METRIC_NAMES } from './metrics.js';
import type { EvalResult, GroupResult, TestsResult } from './result.js';
import type { FoldResult } from './time-series.js';

const BRIEF: Metric[] = ['hit@1', 'hit@5', 'hit@10', 'recall@10', 'mrr'];

function percent(share: number): string {
  return (100 * share).toFixed(1);
}

function shown(metric: Metric, value: number): string {
  return metric.startsWith('hit') ? percent(value) : value.toFixed(3);
}

/** The first column is text, and the rest are numbers. */
function table(rows: string[][]): string {
  return formatTable(rows, [...rows[0]!.keys()].slice(1));
}

export function formatGroups(heading: string, groups: [string, GroupResult][]): string {
  const rows = groups.map(([name, { cases, metrics }]) => [
    name,
    String(cases),
    ...BRIEF.map((metric) => shown(metric, metrics[metric])),
  ]);
  return table([[heading, 'cases', ...BRIEF], ...rows]);
}

function formatTests({ cases, meanListed, rankers }: TestsResult): string[] {
  const rows = Object.entries(rankers).map(([name, hits]) => [
    name,
    ...[hits['hit@1'], hits['hit@3'], hits['hit@5']].map(percent),
    hits['hit@3 interval'].map(percent).join(' to '),
  ]);
  return [
    `Tests to run, for the ${cases} cases whose fix changed a test: ${meanListed.toFixed(1)} listed on average`,
    table([['tests by', 'hit@1', 'hit@3', 'hit@5', '95% interval of hit@3'], ...rows]),
  ];
}

export function formatResult(result: EvalResult & { folds?: FoldResult[] }): string {
  const { ranker, learning, cases, metrics, intervals, calibration, failures, folds } = result;
  const overall = METRIC_NAMES.map((name) => [
    name,
    shown(name, metrics[name]),
    intervals[name].map((end) => shown(name, end)).join(' to '),
  ]);
  const sections = [
    `${ranker}${learning ? ', learning' : ''}: ${cases} cases, ${result.millisecondsPerCase.toFixed(0)} ms each` +
      (failures.length > 0 ? `; ${failures.length} could not be ranked, and count as misses` : ''),
    table([['metric', 'value', '95% interval'], ...overall]),
    formatGroups('repository', Object.entries(result.byRepository)),
    formatGroups('language', Object.entries(result.byLanguage)),
    formatGroups('the issue', Object.entries(result.byMention)),
  ];
  if (result.tests) sections.push(...formatTests(result.tests));
  if (folds) {
    const halves = folds.flatMap(
      ({ fold, learningRate, validation, test }): [string, GroupResult][] => [
        [`${fold} validation (learning rate ${learningRate})`, validation],
        [`${fold} test`, test],
      ],
    );
    sections.push(formatGroups('fold', halves));
  }
  if (calibration) {
    const rows = calibration.coverage.map((row) => [
      String(row.threshold),
      ...[row.shown, row.hitsShown, row.hitsSilent].map(percent),
    ]);
    sections.push(
      `Expected calibration error of the top file: ${calibration.expectedError.toFixed(3)}`,
      table([['silent below', 'answered %', 'hit@10 answered', 'hit@10 silent'], ...rows]),
    );
  }
  return sections.join('\n\n');
}
