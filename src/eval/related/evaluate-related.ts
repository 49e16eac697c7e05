import type { Progress } from '../../support/progress.js';
import { RelatedIndex } from '../../tracker/related/related-index.js';
import { timeOf } from '../../text/dates.js';
import { relatedMetrics, type RelatedMetrics, type RelatedOutcome } from './metrics.js';
import type { RelatedPrediction, RelatedRow } from './rows.js';

export { relatedRowSchema } from './rows.js';

export interface TrackerRows {
  name: string;
  rows: readonly RelatedRow[];
}

export interface RelatedSummary {
  overall: RelatedMetrics;
  trackers: (RelatedMetrics & { name: string })[];
}

interface Replayed {
  prediction: RelatedPrediction;
  outcome: RelatedOutcome;
}

/** Replays each tracker by itself in time order. Predictions come in the order of the rows. */
export function evaluateRelated(
  trackers: readonly TrackerRows[],
  progress?: Progress,
): { summary: RelatedSummary; predictions: RelatedPrediction[] } {
  const replays = trackers.map((tracker) => replay(tracker, progress));
  const metricsOf = (replayed: Replayed[]): RelatedMetrics =>
    relatedMetrics(replayed.map(({ outcome }) => outcome));
  return {
    summary: {
      overall: metricsOf(replays.flat()),
      trackers: trackers.map(({ name }, at) => ({ name, ...metricsOf(replays[at]!) })),
    },
    predictions: replays.flat().map(({ prediction }) => prediction),
  };
}

function replay({ name, rows }: TrackerRows, progress?: Progress): Replayed[] {
  const timeline = rows
    .map((row, position) => ({ row, position, createdAt: timeOf(row.created_at) }))
    .sort((a, b) => a.createdAt - b.createdAt);
  const replayed = new Array<Replayed>(rows.length);
  const index = new RelatedIndex();
  try {
    timeline.forEach(({ row, position, createdAt }, id) => {
      const issue = { id, createdAt, title: row.title, body: row.body };
      index.set(issue);
      const found = index.find(issue);
      const others = found.map((related) => timeline[related.id]!.row);
      const related = others.map((other) => other.id);
      const shown = found.filter(({ worthShowing }) => worthShowing).length;
      const isDuplicate = groupOf(row) !== String(row.id);
      const hits = others.map((other) => groupOf(other) === groupOf(row));
      replayed[position] = {
        prediction: { id: row.id, related, shown: related.slice(0, shown) },
        outcome: { isDuplicate, hits, shown },
      };
      progress?.(`replaying ${name}`, id + 1, rows.length);
    });
  } finally {
    index.close();
  }
  return replayed;
}

function groupOf(row: RelatedRow): string {
  return String(row.duplicate_of ?? row.id);
}
