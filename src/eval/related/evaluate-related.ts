import type { Progress } from '../../support/progress.js';
import { timeOf } from '../../text/dates.js';
import { issueFact, withScratchTracker } from '../scratch-tracker.js';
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
export async function evaluateRelated(
  trackers: readonly TrackerRows[],
  progress?: Progress,
): Promise<{ summary: RelatedSummary; predictions: RelatedPrediction[] }> {
  const replays: Replayed[][] = [];
  for (const tracker of trackers) replays.push(await replay(tracker, progress));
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

function replay({ name, rows }: TrackerRows, progress?: Progress): Promise<Replayed[]> {
  const timeline = rows
    .map((row, position) => ({ row, position, createdAt: timeOf(row.created_at) }))
    .sort((a, b) => a.createdAt - b.createdAt);
  const replayed = new Array<Replayed>(rows.length);
  return withScratchTracker([], async (engine, issues) => {
    for (const [at, { row, position, createdAt }] of timeline.entries()) {
      const issue = issueFact({
        number: at + 1,
        createdAt,
        title: row.title,
        body: row.body ?? null,
      });
      await issues.save(issue);
      const found = (await engine.similarIssues(issue))!.issues;
      const others = found.map(({ number }) => timeline[number - 1]!.row);
      const related = others.map((other) => other.id);
      const shown = found.filter(({ worthShowing }) => worthShowing).length;
      const isDuplicate = groupOf(row) !== String(row.id);
      const hits = others.map((other) => groupOf(other) === groupOf(row));
      replayed[position] = {
        prediction: { id: row.id, related, shown: related.slice(0, shown) },
        outcome: { isDuplicate, hits, shown },
      };
      progress?.(`replaying ${name}`, at + 1, rows.length);
    }
    return replayed;
  });
}

function groupOf(row: RelatedRow): string {
  return String(row.duplicate_of ?? row.id);
}
