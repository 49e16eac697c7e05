import { readRows } from '../../text/json-rows.js';
import { evaluateLabels, labelRowSchema } from '../../eval/labels/evaluate-labels.js';
import { formatLabelSummary } from '../../eval/labels/format.js';
import { UserError } from '../../support/errors.js';
import { required, type EvalTask } from './task.js';

export const run: EvalTask = async ({ cases }, progress) => {
  const rows = required(cases, '--cases FILE...').flatMap((file) => readRows(file, labelRowSchema));
  if (!rows.some(({ split }) => split === 'test'))
    throw new UserError('No row has "split": "test", so there is nothing to predict. Add some.');
  const { summary, predictions } = await evaluateLabels(rows, progress);
  return { summary, predictions, text: formatLabelSummary(summary) };
};
