import type { TrackerPrediction } from '../../src/eval/tracker/result.js';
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

/** A fixed issue whose right file came first. */
export function trackerPrediction(
  number: number,
  rest: Partial<TrackerPrediction> = {},
): TrackerPrediction {
  const { repo, title, time, predicted } = reportCase(number, 1);
  return {
    ...{ id: number, repo, number, title, createdAt: new Date(time).toISOString() },
    ...{
      listed: true,
      silence: null,
      fixChance: 0.5,
      files: [...predicted],
      labels: [],
      related: [],
    },
    ...{ outcome: 'fixed', answer: ['f1'], finalLabels: ['bug'], hasEarlierDuplicate: false },
    ...rest,
  };
}

/** Issues of every kind, answered rightly and wrongly. */
export function trackerPredictions(count: number): TrackerPrediction[] {
  const outcomes = ['fixed', 'unfixed', 'fixed', 'duplicate', 'unclear', 'open', 'fixed'] as const;
  return Array.from({ length: count }, (_, at) => {
    const outcome = outcomes[at % outcomes.length]!;
    const isSame = outcome === 'duplicate' && at % 3 > 0;
    return trackerPrediction(at + 1, {
      outcome,
      listed: at % 5 > 0,
      fixChance: (at % 10) / 10,
      answer: outcome === 'fixed' && at % 11 > 0 ? [`f${(at % 13) + 1}`] : [],
      labels: at % 2 ? [{ name: at % 3 ? 'bug' : `area ${at % 60}`, probability: 0.9 }] : [],
      related:
        at > 0 && at % 4 < 2
          ? [{ id: 1, probability: 0.6, isDuplicate: at % 4 === 1, isSame }]
          : [],
      hasEarlierDuplicate: outcome === 'duplicate',
    });
  });
}
