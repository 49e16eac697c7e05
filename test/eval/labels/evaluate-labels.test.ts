import { expect, it } from 'vitest';
import { evaluateLabels } from '../../../src/eval/labels/evaluate-labels.js';
import { formatLabelSummary } from '../../../src/eval/labels/format.js';
import { labelMetrics } from '../../../src/eval/labels/metrics.js';
import type { LabelRow } from '../../../src/eval/labels/rows.js';
import { issueOfKind, labelledIssues, type Kind } from '../../support/made-up-issues.js';

const training = (repo: string, prefix = ''): LabelRow[] =>
  labelledIssues(90).map(({ title, body, labels }) => ({
    repo,
    title,
    body,
    labels: labels.map((name) => prefix + name),
    split: 'train',
  }));
const test = (repo: string, kind: Kind, labels?: string[]): LabelRow => ({
  repo,
  ...issueOfKind(kind, 500),
  labels,
  split: 'test',
});

it('fits each repository by itself, and predicts the test rows in file order', async () => {
  const tests = [
    test('a/a', 'bug', ['bug']),
    test('b/b', 'bug', ['kind/bug']),
    test('a/a', 'docs', ['bug']),
    test('c/c', 'bug', ['bug']),
  ];
  const { predictions, summary } = await evaluateLabels([
    ...tests,
    ...training('a/a'),
    ...training('b/b', 'kind/'),
  ]);
  expect(predictions).toEqual([
    { best: 'bug', applied: ['bug'] },
    { best: 'kind/bug', applied: ['kind/bug'] },
    { best: 'docs', applied: ['docs'] },
    { best: null, applied: [] },
  ]);
  expect(summary.overall).toMatchObject({ issues: 4, coverage: 0.75, precision: 2 / 3 });
  expect(summary.overall.macroF1).toBeCloseTo((2 / 3 + 1 + 0) / 3);
  expect(formatLabelSummary(summary)).toMatch(/^all +4 +75\.0% +66\.7% +50\.0% +50\.0% +0\.556$/m);
});

it('predicts alike whatever the answers of the test rows, or without any', async () => {
  const run = (labels?: string[]) =>
    evaluateLabels([
      ...training('a/a'),
      ...Array.from({ length: 40 }, () => test('a/a', 'bug', labels)),
    ]);
  const blind = await run();
  expect((await run(['docs'])).predictions).toEqual(blind.predictions);
  expect(blind.summary.overall).toMatchObject({ coverage: 1, precision: null, macroF1: null });
});

it('computes the metrics of a worked example', () => {
  expect(
    labelMetrics([
      { best: 'bug', applied: ['bug', 'ui'], labels: ['bug', 'stale'] },
      { best: 'bug', applied: [], labels: ['docs'] },
      { best: 'docs', applied: ['docs'], labels: ['docs'] },
      { best: 'bug', applied: [], labels: ['bug'] },
    ]),
  ).toEqual({
    issues: 4,
    coverage: 0.5,
    applied: 3,
    precision: 2 / 3,
    recall: 0.5,
    bestRight: 0.75,
    macroF1: (4 / 5 + 2 / 3) / 2,
  });
});
