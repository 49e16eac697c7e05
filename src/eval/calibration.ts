import { groupBy, sumOf } from '../support/collections.js';

const BINS = 10;

/** A chance that was given, and whether the thing came true. */
export interface Forecast {
  probability: number;
  isRight: boolean;
}

export interface Calibration {
  /** The mean gap between chance and frequency, over ten bins of equal width. Null without forecasts. */
  expectedError: number | null;
  bins: { cases: number; predicted: number; observed: number }[];
}

export function calibrationOf(forecasts: readonly Forecast[]): Calibration {
  const binOf = ({ probability }: Forecast): number =>
    Math.min(BINS - 1, Math.floor(probability * BINS));
  const bins = [...groupBy(forecasts, binOf)]
    .sort(([a], [b]) => a - b)
    .map(([, group]) => ({
      cases: group.length,
      predicted: sumOf(group, ({ probability }) => probability) / group.length,
      observed: sumOf(group, ({ isRight }) => Number(isRight)) / group.length,
    }));
  const gap = sumOf(bins, (bin) => bin.cases * Math.abs(bin.predicted - bin.observed));
  return { expectedError: forecasts.length > 0 ? gap / forecasts.length : null, bins };
}

/** The chance that a forecast that came true was higher than one that did not. Ties count half. */
export function areaUnderCurve(forecasts: readonly Forecast[]): number | null {
  const levels = [...groupBy(forecasts, ({ probability }) => probability)].sort(
    ([a], [b]) => a - b,
  );
  let [wins, right, wrong] = [0, 0, 0];
  for (const [, tied] of levels) {
    const tiedRight = sumOf(tied, ({ isRight }) => Number(isRight));
    const tiedWrong = tied.length - tiedRight;
    wins += tiedRight * (wrong + tiedWrong / 2);
    right += tiedRight;
    wrong += tiedWrong;
  }
  return right > 0 && wrong > 0 ? wins / (right * wrong) : null;
}
