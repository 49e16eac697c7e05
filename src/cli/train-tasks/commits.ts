import { observeOpenIssues } from '../../eval/fixed/observe.js';
import { formatPrior } from '../../eval/prior-file.js';
import { casesWithRange } from '../../eval/range/evaluate-range.js';
import { observeRegressions } from '../../eval/suspects/observe.js';
import { readTrackerRows, trackersOf } from '../../eval/tracker/rows.js';
import { fitFixed, fitSuspects } from '../../learn/fit-commits.js';
import { fitRangeWeights } from '../../learn/fit-prior.js';
import { readCases } from '../../mine/cases.js';
import { shippedPrior } from '../../rank/prior.js';
import { codeOptions, type Trained, type TrainTask } from './task.js';

/** Fits one of the small models about commits. `range` gives the shipped prior, with three weights fitted anew. */
export const run: TrainTask = async (options, progress) => {
  const { commits: name, cases } = options;
  const code = codeOptions(options, progress);
  const trained = (model: object, used: readonly { repo: string }[]): Trained => ({
    content: formatPrior(model),
    summary: { repositories: new Set(used.map(({ repo }) => repo)).size, cases: used.length },
  });
  if (name === 'range') {
    const solved = await casesWithRange(readCases(cases), code);
    return trained(fitRangeWeights(solved, shippedPrior()), solved);
  }
  const trackers = trackersOf(readTrackerRows(cases));
  if (name === 'suspects') {
    const regressions = await observeRegressions(trackers, code);
    return trained(fitSuspects(regressions), regressions);
  }
  const issues = await observeOpenIssues(trackers, code);
  return trained(fitFixed(issues), issues);
};
