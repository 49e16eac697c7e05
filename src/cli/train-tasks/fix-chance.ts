import { formatPrior } from '../../eval/prior-file.js';
import { historiesOf } from '../../eval/tracker/priors.js';
import { readTrackerRows, trackersOf } from '../../eval/tracker/rows.js';
import { fitFixChancePrior } from '../../tracker/fix-chance/fit-prior.js';
import { codeOptions, type TrainTask } from './task.js';

export const run: TrainTask = async (options, progress) => {
  const code = codeOptions(options, progress);
  const trackers = trackersOf(readTrackerRows(options.cases));
  const histories = await historiesOf(trackers, code);
  const prior = fitFixChancePrior(histories);
  const summary = {
    repositories: trackers.length,
    issues: histories.flat().length,
    weights: Object.keys(prior.features).length,
  };
  return { content: formatPrior(prior), summary };
};
