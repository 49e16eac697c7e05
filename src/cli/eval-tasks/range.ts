import { loadSettings } from '../../config/settings.js';
import {
  casesWithRange,
  evaluateRange,
  formatRangeSummary,
} from '../../eval/range/evaluate-range.js';
import { readCases } from '../../mine/cases.js';
import { UserError } from '../../support/errors.js';
import { type EvalTask, NOT_LEFT_OUT, required } from './task.js';

export const run: EvalTask = async ({ cases, repos, cache, out }, progress) => {
  if (out !== undefined)
    throw new UserError('--task range has no predictions for --out. Use --json instead.');
  const summary = evaluateRange(
    await casesWithRange(readCases(required(cases, '--cases FILE...')), {
      repos: required(repos, '--repos DIR'),
      cache,
      settings: loadSettings(),
      progress,
    }),
  );
  const warnings = summary.repositories > 1 ? [] : [NOT_LEFT_OUT];
  return { summary, predictions: [], warnings, text: formatRangeSummary(summary) };
};
