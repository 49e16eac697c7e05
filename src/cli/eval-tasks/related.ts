import { evaluateRelated } from '../../eval/related/evaluate-related.js';
import { formatRelatedSummary } from '../../eval/related/format.js';
import { readTrackers } from '../../eval/related/rows.js';
import { required, type EvalTask } from './task.js';

export const run: EvalTask = async ({ cases }, progress) => {
  const trackers = readTrackers(required(cases, '--cases FILE...'));
  const { summary, predictions } = await evaluateRelated(trackers, progress);
  return { summary, predictions, text: formatRelatedSummary(summary) };
};
