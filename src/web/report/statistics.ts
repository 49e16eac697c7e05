import { placeOfHit, RECORD_WINDOW, SCORED_FILES } from '../../triage/scorecard.js';
import type { ReportCase } from './data.js';

/** A share with its 95% interval. */
export interface Rate {
  count: number;
  of: number;
  rate: number;
  low: number;
  high: number;
}

export interface CalibrationBin extends Rate {
  /** The mean of the probabilities that were given. */
  predicted: number;
}

export interface TrendPoint {
  time: number;
  top1: number;
  top10: number;
}

const Z = 1.96;
const BIN_STARTS = [0, 0.05, 0.15, 0.3, 0.45, 0.6, 0.8];
const SHORTEST_WINDOW = 5;
const MAX_TREND_POINTS = 150;

/** Wilson's interval, which holds up for few cases and for shares near 0 or 1. */
export function rateOf(count: number, of: number): Rate {
  if (of === 0) return { count, of, rate: 0, low: 0, high: 1 };
  const centre = (count + Z ** 2 / 2) / (of + Z ** 2);
  const reach = (Z * Math.sqrt((count * (of - count)) / of + Z ** 2 / 4)) / (of + Z ** 2);
  const [low, high] = [Math.max(0, centre - reach), Math.min(1, centre + reach)];
  return { count, of, rate: count / of, low, high };
}

export function hitRate(cases: readonly ReportCase[], top: number): Rate {
  const hits = cases.filter((each) => (placeOfHit(each) ?? Infinity) <= top);
  return rateOf(hits.length, cases.length);
}

/** How often things came true, by the chance that they were given. `starts` are the bins' lower ends. */
export function binsOf(
  chances: readonly { probability: number; isRight: boolean }[],
  starts: readonly number[],
): CalibrationBin[] {
  const bins = starts.map(() => ({ count: 0, right: 0, sum: 0 }));
  for (const { probability, isRight } of chances) {
    const bin = bins[starts.findLastIndex((start) => probability >= start)]!;
    bin.count++;
    bin.right += Number(isRight);
    bin.sum += probability;
  }
  return (
    bins
      // A baseline ranker gives every file 0, which is no claim to be checked.
      .filter(({ sum }) => sum > 0)
      .map(({ count, right, sum }) => ({ ...rateOf(right, count), predicted: sum / count }))
  );
}

/** How often the scored files were really changed. */
export function calibrationOf(
  cases: readonly Pick<ReportCase, 'predicted' | 'changed'>[],
): CalibrationBin[] {
  const chances = cases.flatMap(({ predicted, changed }) =>
    predicted
      .slice(0, SCORED_FILES)
      .map(({ path, probability }) => ({ probability, isRight: changed.includes(path) })),
  );
  return binsOf(chances, BIN_STARTS);
}

/** Hit rates over a window of fixes that slides through time, and grows with their number. */
export function trendOf(cases: readonly ReportCase[]): { window: number; points: TrendPoint[] } {
  const inOrder = cases.toSorted((a, b) => a.time - b.time);
  const usual = Math.min(RECORD_WINDOW, Math.floor(cases.length / 3));
  const window = Math.max(SHORTEST_WINDOW, usual, Math.floor(cases.length / 10));
  const stride = Math.ceil(cases.length / MAX_TREND_POINTS);
  const points: TrendPoint[] = [];
  for (let end = inOrder.length; end >= window; end -= stride) {
    const recent = inOrder.slice(end - window, end);
    const [top1, top10] = [hitRate(recent, 1).rate, hitRate(recent, SCORED_FILES).rate];
    points.unshift({ time: recent.at(-1)!.time, top1, top10 });
  }
  return { window, points };
}
