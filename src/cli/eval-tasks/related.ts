import { parse } from 'node:path';
import { readRows } from '../../text/json-rows.js';
import { evaluateRelated, relatedRowSchema } from '../../eval/related/evaluate-related.js';
import { formatRelatedSummary } from '../../eval/related/format.js';
import { UserError } from '../../support/errors.js';
import { required, type EvalTask } from './task.js';

export const run: EvalTask = async ({ cases }, progress) => {
  const trackers = required(cases, '--cases FILE...').map((file) => ({
    name: parse(file).name,
    rows: readRows(file, relatedRowSchema),
  }));
  if (trackers.every(({ rows }) => rows.length === 0))
    throw new UserError('--cases holds no issue. Put one JSON object on each line.');
  const { summary, predictions } = await evaluateRelated(trackers, progress);
  return { summary, predictions, text: formatRelatedSummary(summary) };
};
