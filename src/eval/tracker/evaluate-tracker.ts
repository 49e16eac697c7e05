import { localConfig } from '../../engine/local-config.js';
import type { Triage } from '../../engine/triage.js';
import { repositoryIn } from '../../mine/clones.js';
import { sumOf } from '../../support/collections.js';
import type { Progress } from '../../support/progress.js';
import type { FixChancePrior } from '../../tracker/fix-chance/prior.js';
import { SCORED_FILES } from '../../triage/scorecard.js';
import { trackerMetrics } from './metrics.js';
import { type ReplayOptions, replayTracker } from './replay.js';
import type { TrackerPrediction, TrackerResult, TrackerSummary } from './result.js';
import type { TrackedIssue, WholeTracker } from './rows.js';

export interface TrackerEvalOptions extends Pick<ReplayOptions, 'settings' | 'learns'> {
  /** A configuration to obey in place of the defaults. */
  configFile?: string;
  /** Holds each repository as `<owner>__<name>`. */
  repos: string;
  /** By repository. The shipped one serves where there is none. */
  priors?: ReadonlyMap<string, FixChancePrior>;
  progress?: Progress;
}

/** Replays each tracker by itself, and scores what the App would have said. */
export async function evaluateTrackers(
  trackers: readonly WholeTracker[],
  { repos, priors, configFile, progress, ...options }: TrackerEvalOptions,
): Promise<{ result: TrackerResult; warnings: string[] }> {
  const total = sumOf(trackers, ({ issues }) => issues.length);
  const failures: TrackerResult['failures'] = [];
  const warnings = new Set<string>();
  const replays: TrackerPrediction[][] = [];
  // A clone that cannot be had should not come to light after an hour's work.
  const repositories = [];
  for (const { repo } of trackers)
    repositories.push(await repositoryIn(repos, repo, options.settings));
  let done = 0;
  for (const [at, tracker] of trackers.entries()) {
    const describe = describerOf(tracker);
    const predictions: TrackerPrediction[] = [];
    const repository = repositories[at]!;
    const config =
      configFile === undefined
        ? undefined
        : localConfig({ name: tracker.repo, isFetched: false }, options.settings, configFile);
    const own = { ...options, repository, config, fixChancePrior: priors?.get(tracker.repo) };
    await replayTracker(tracker, own, (issue, triage) => {
      const { id, base_commit } = issue.row;
      if (!triage.ranking) failures.push({ id, reason: `commit ${base_commit} is missing` });
      for (const warning of triage.warnings) warnings.add(warning);
      predictions.push(describe(issue, triage));
      progress?.('Replaying issues', ++done, total);
    });
    replays.push(predictions);
  }
  const result: TrackerResult = {
    task: 'tracker',
    learning: options.learns,
    ...summaryOf(replays),
    trackers: trackers.map(({ repo }, at) => ({ repo, ...summaryOf([replays[at]!]) })),
    failures,
    predictions: replays.flat(),
  };
  return { result, warnings: [...warnings] };
}

function summaryOf(replays: readonly TrackerPrediction[][]): TrackerSummary {
  return {
    overall: trackerMetrics(replays.flat()),
    laterHalf: trackerMetrics(replays.flatMap((own) => own.slice(Math.floor(own.length / 2)))),
  };
}

/** Sets each answer, in the order of arrival, beside how its issue ended. */
function describerOf({
  repo,
  issues,
}: WholeTracker): (issue: TrackedIssue, triage: Triage) => TrackerPrediction {
  const byNumber = new Map(issues.map((issue) => [issue.number, issue]));
  const groupOf = duplicateGroups(issues);
  const groupsSeen = new Set<string>();
  return (issue, { decision, ranking, fixChance, related }) => {
    const { row, number, outcome } = issue;
    const group = groupOf(issue);
    const hasEarlierDuplicate = groupsSeen.has(group);
    groupsSeen.add(group);
    return {
      id: row.id,
      repo,
      number,
      title: row.title,
      createdAt: row.created_at,
      listed: decision.silence === undefined,
      silence: decision.silence ?? null,
      fixChance: fixChance.probability,
      files: (ranking?.files ?? [])
        .slice(0, SCORED_FILES)
        .map(({ path, probability }) => ({ path, probability })),
      labels: decision.labels.map(({ name, probability }) => ({ name, probability })),
      related: (decision.comment ? related : []).map(({ number, probability, isDuplicate }) => {
        const other = byNumber.get(number)!;
        return { id: other.row.id, probability, isDuplicate, isSame: groupOf(other) === group };
      }),
      outcome,
      answer: row.files,
      finalLabels: row.labels ?? [],
      hasEarlierDuplicate,
    };
  };
}

/** Names each issue's group of duplicates. A mark may point at a later issue, or at another duplicate. */
function duplicateGroups(issues: readonly TrackedIssue[]): (issue: TrackedIssue) => string {
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => {
    while (parents.has(id)) id = parents.get(id)!;
    return id;
  };
  for (const { row } of issues) {
    const [own, other] = [rootOf(String(row.id)), rootOf(String(row.duplicate_of ?? row.id))];
    if (own !== other) parents.set(own, other);
  }
  return ({ row }) => rootOf(String(row.id));
}
