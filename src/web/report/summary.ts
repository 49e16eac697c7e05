import type { WeightSummary } from '../../rank/weights.js';
import { groupBy } from '../../support/collections.js';
import { SCORED_FILES } from '../../triage/scorecard.js';
import type { ReportCase, ReportData } from './data.js';
import { calibrationOf, hitRate, rateOf, type CalibrationBin, type Rate } from './statistics.js';
import { summariseTrial, type TrialSummary } from './trial.js';

export interface HitRates {
  top1: Rate;
  top3: Rate;
  top10: Rate;
}

/** The report's figures, as `hunch report --json` prints them. */
export interface ReportSummary extends HitRates {
  source: ReportData['source'];
  subject: string;
  top10WhenShown: Rate;
  silent: Rate;
  repositories: ({ repo: string } & HitRates)[];
  calibration: CalibrationBin[];
  labels: ({ name: string } & Rate)[];
  weights: WeightSummary[];
  trial?: TrialSummary;
}

function hitRates(cases: readonly ReportCase[]): HitRates {
  return { top1: hitRate(cases, 1), top3: hitRate(cases, 3), top10: hitRate(cases, SCORED_FILES) };
}

export function summarise(data: ReportData): ReportSummary {
  const { source, subject, cases, issues } = data;
  return {
    source,
    subject,
    ...hitRates(cases),
    top10WhenShown: hitRate(
      cases.filter(({ shown }) => shown),
      SCORED_FILES,
    ),
    silent: rateOf(issues.silent, issues.ranked),
    repositories: [...groupBy(cases, ({ repo }) => repo)]
      .map(([repo, own]) => ({ repo, ...hitRates(own) }))
      .sort((a, b) => b.top1.of - a.top1.of),
    calibration: calibrationOf(cases),
    labels: data.labels
      .map(({ name, right, applied }) => ({ name, ...rateOf(right, applied) }))
      .sort((a, b) => b.of - a.of),
    weights: data.weights.toSorted((a, b) => Math.abs(b.mean) - Math.abs(a.mean)),
    trial: data.trial && summariseTrial(data.trial),
  };
}
