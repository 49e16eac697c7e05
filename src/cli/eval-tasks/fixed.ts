import { loadSettings } from '../../config/settings.js';
import { evaluateFixed, formatFixedSummary } from '../../eval/fixed/evaluate-fixed.js';
import { observeOpenIssues } from '../../eval/fixed/observe.js';
import { readTrackerRows, trackersOf } from '../../eval/tracker/rows.js';
import { type EvalTask, NOT_LEFT_OUT, required } from './task.js';

export const run: EvalTask = async ({ cases, repos, cache }, progress) => {
  const observed = await observeOpenIssues(
    trackersOf(readTrackerRows(required(cases, '--cases FILE...'))),
    { repos: required(repos, '--repos DIR'), cache, settings: loadSettings(), progress },
  );
  const { summary, predictions } = evaluateFixed(observed);
  const warnings = summary.isLeftOut ? [] : [NOT_LEFT_OUT];
  return { summary, predictions, warnings, text: formatFixedSummary(summary) };
};
