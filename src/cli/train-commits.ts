import { loadSettings } from '../config/settings.js';
import { observeOpenIssues } from '../eval/fixed/observe.js';
import { formatPrior } from '../eval/prior-file.js';
import { casesWithRange } from '../eval/range/evaluate-range.js';
import { observeRegressions } from '../eval/suspects/observe.js';
import { readTrackerRows, trackersOf } from '../eval/tracker/rows.js';
import { fitFixed, fitSuspects } from '../learn/fit-commits.js';
import { fitRangeWeights } from '../learn/fit-prior.js';
import { readCases } from '../mine/cases.js';
import { shippedPrior } from '../rank/prior.js';
import type { Progress } from '../support/progress.js';

export type CommitModel = 'suspects' | 'fixed' | 'range';

interface Trained {
  content: string;
  summary: Record<string, number>;
}

/** Fits one of the small models about commits. `range` gives the shipped prior, with three weights fitted anew. */
export async function trainCommitModel(
  name: CommitModel,
  { cases, repos, cache }: { cases: string[]; repos: string; cache?: string },
  progress: Progress,
): Promise<Trained> {
  const options = { repos, cache, settings: loadSettings(), progress };
  const trained = (model: object, used: readonly { repo: string }[]): Trained => ({
    content: formatPrior(model),
    summary: { repositories: new Set(used.map(({ repo }) => repo)).size, cases: used.length },
  });
  if (name === 'range') {
    const solved = await casesWithRange(readCases(cases), options);
    return trained(fitRangeWeights(solved, shippedPrior()), solved);
  }
  const trackers = trackersOf(readTrackerRows(cases));
  if (name === 'suspects') {
    const regressions = await observeRegressions(trackers, options);
    return trained(fitSuspects(regressions), regressions);
  }
  const issues = await observeOpenIssues(trackers, options);
  return trained(fitFixed(issues), issues);
}
