import { loadSettings } from '../../config/settings.js';
import { evaluateTrackers } from '../../eval/tracker/evaluate-tracker.js';
import { formatTrackerResult } from '../../eval/tracker/format.js';
import { leftOutPriors } from '../../eval/tracker/priors.js';
import { readTrackerRows, trackersOf } from '../../eval/tracker/rows.js';
import { UserError } from '../../support/errors.js';
import { type EvalTask, required } from './task.js';

export const run: EvalTask = async (options, progress) => {
  const { ranker, prior, signals, without, ablate, timeSeries } = options;
  if (ranker !== 'probit' || prior || signals || without || ablate || timeSeries)
    throw new UserError(
      '--task tracker replays the App as it is. Choose rankers, priors and signals with --task files.',
    );
  const rows = readTrackerRows(required(options.cases, '--cases FILE...'));
  const trackers = trackersOf(rows);
  const common = {
    repos: required(options.repos, '--repos DIR'),
    settings: loadSettings(),
    progress,
  };
  const { leaveOut, cache } = options;
  const priors = leaveOut
    ? await leftOutPriors(trackers, leaveOut, { ...common, cache })
    : undefined;
  const { result, warnings } = await evaluateTrackers(trackers, {
    ...common,
    priors,
    learns: options.learn,
    configFile: options.config,
  });
  const replayed = trackers.flatMap(({ issues }) => issues);
  const predicted = new Map(replayed.map(({ row }, at) => [row, result.predictions[at]!]));
  return {
    summary: result,
    text: formatTrackerResult(result),
    predictions: rows.map((row) => {
      const { id, listed, fixChance, files, labels, related } = predicted.get(row)!;
      return {
        ...{ id, listed, fix_chance: fixChance, files },
        labels: labels.map(({ name }) => name),
        related: related.map((other) => other.id),
        duplicate_of: related.find(({ isDuplicate }) => isDuplicate)?.id ?? null,
      };
    }),
    warnings: [
      ...result.failures.map(({ id, reason }) => `issue ${id} got no files: ${reason}`),
      ...warnings,
    ],
  };
};
