import { loadSettings } from '../../config/settings.js';
import { evaluateSuspects, formatSuspectSummary } from '../../eval/suspects/evaluate-suspects.js';
import { observeRegressions } from '../../eval/suspects/observe.js';
import { readTrackerRows, trackersOf } from '../../eval/tracker/rows.js';
import { UserError } from '../../support/errors.js';
import { type EvalTask, NOT_LEFT_OUT, required } from './task.js';

export const run: EvalTask = async ({ cases, repos, cache }, progress) => {
  const observed = await observeRegressions(
    trackersOf(readTrackerRows(required(cases, '--cases FILE...'))),
    { repos: required(repos, '--repos DIR'), cache, settings: loadSettings(), progress },
  );
  if (observed.length === 0)
    throw new UserError(
      'No fixed issue or fix blames a commit. Give whole trackers, from "hunch mine --all".',
    );
  const { summary, predictions } = evaluateSuspects(observed);
  const warnings = summary.isLeftOut ? [] : [NOT_LEFT_OUT];
  return { summary, predictions, warnings, text: formatSuspectSummary(summary) };
};
