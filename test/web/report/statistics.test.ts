import { expect, it } from 'vitest';
import { calibrationOf, rateOf, trendOf } from '../../../src/web/report/statistics.js';
import { summarise } from '../../../src/web/report/summary.js';
import { reportCase, reportData } from '../../support/report.js';

it.each([
  [5, 10, 0.2366, 0.7634],
  [0, 20, 0, 0.1611],
  [81, 263, 0.2553, 0.3662],
  [0, 0, 0, 1],
])("gives Wilson's interval for %i of %i", (count, of, low, high) => {
  expect(rateOf(count, of)).toMatchObject({
    low: expect.closeTo(low, 4),
    high: expect.closeTo(high, 4),
  });
});

it('sets the chance given against how often it came true', () => {
  const bins = calibrationOf([1, 1, 1, 2].map((place) => reportCase(0, place)));
  expect(bins.map(({ count, of }) => [count, of])).toEqual([
    [0, 24],
    [0, 8],
    [1, 4],
    [3, 4],
  ]);
  expect(bins.at(-1)?.predicted).toBe(0.5);
});

it('follows the hit rate in time order, up to the last fix', () => {
  const cases = [11, 11, 11, 2, 2, 1, 1].map((place, day) => reportCase(day, place));
  const { window, points } = trendOf(cases.toReversed());
  expect(window).toBe(5);
  expect(points.map(({ top1, top10 }) => [top1, top10])).toEqual([
    [0, 0.4],
    [0.2, 0.6],
    [0.4, 0.8],
  ]);
  expect(points.at(-1)?.time).toBe(cases.at(-1)?.time);
});

it('scores a silent prediction too, and counts it apart', () => {
  const cases = [
    reportCase(1, 1),
    reportCase(2, 3),
    reportCase(3, 11, { shown: false, repo: 'acme/lib' }),
  ];
  expect(summarise(reportData(cases, { issues: { ranked: 8, silent: 2 } }))).toMatchObject({
    top1: { count: 1, of: 3 },
    top3: { count: 2, of: 3 },
    top10WhenShown: { count: 2, of: 2 },
    silent: { rate: 0.25 },
    repositories: [
      { repo: 'acme/app', top10: { rate: 1 } },
      { repo: 'acme/lib', top10: { rate: 0 } },
    ],
  });
});
