import type { ReportCase, ReportData } from '../../src/web/report/data.js';

const DAY_MS = 86_400_000;

/** A case whose right file stood at `place`; beyond ten, that is a miss. */
export function reportCase(day: number, place: number, rest: Partial<ReportCase> = {}): ReportCase {
  return {
    repo: 'acme/app',
    name: `#${day}`,
    title: `Issue ${day}`,
    time: Date.UTC(2024, 0, 1) + day * DAY_MS,
    predicted: Array.from({ length: 10 }, (_, at) => ({
      path: `f${at + 1}`,
      probability: 0.5 / 2 ** at,
    })),
    changed: [`f${place}`],
    shown: true,
    ...rest,
  };
}

export function reportData(cases: ReportCase[], rest: Partial<ReportData> = {}): ReportData {
  const issues = { ranked: cases.length, silent: cases.filter(({ shown }) => !shown).length };
  return { source: 'app', subject: 'acme/app', cases, issues, weights: [], labels: [], ...rest };
}
