import type { Progress } from '../../support/progress.js';
import { issueFact, withScratchTracker } from '../scratch-tracker.js';
import { relatedMetrics, type RelatedMetrics, type RelatedOutcome } from './metrics.js';
import { groupOf, type RelatedPrediction, timelineOf, type TrackerRows } from './rows.js';

export { relatedRowSchema } from './rows.js';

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
  const timeline = timelineOf(rows);
  const replayed = new Array<Replayed>(rows.length);
  return withScratchTracker([], async (engine, issues) => {
    for (const [at, { row, position, createdAt }] of timeline.entries()) {
      const issue = issueFact({
        number: at + 1,
        createdAt,
        title: row.title,
        body: row.body ?? null,
        author: row.author ?? null,
      });
      await issues.save(issue);
      const found = (await engine.similarIssues(issue))!.issues;
      const others = found.map(({ number }) => timeline[number - 1]!.row);
      const related = others.map((other) => other.id);
      const shown = found.map(({ worthShowing }) => worthShowing);
      const isDuplicate = groupOf(row) !== String(row.id);
      const hits = others.map((other) => groupOf(other) === groupOf(row));
      const [best] = found;
      replayed[position] = {
        prediction: {
          id: row.id,
          related,
          shown: related.filter((_, rank) => shown[rank]),
          duplicate_of: best?.isDuplicate ? related[0]! : null,
          probability: best?.probability ?? null,
        },
        outcome: {
          isDuplicate,
          hits,
          shown,
          probability: best?.probability,
          hasVerdict: best?.isDuplicate ?? false,
        },
      };
      progress?.(`replaying ${name}`, at + 1, rows.length);
    }
    return replayed;
  });
}
