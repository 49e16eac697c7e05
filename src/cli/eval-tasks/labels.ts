import { readRows } from '../../text/json-rows.js';
import { evaluateLabels, labelRowSchema } from '../../eval/labels/evaluate-labels.js';
import { formatLabelSummary } from '../../eval/labels/format.js';
import type { LabelRow } from '../../eval/labels/rows.js';
import { UserError } from '../../support/errors.js';
import { required, type EvalTask } from './task.js';

function readLabelRows(file: string): LabelRow[] {
  try {
    return readRows(file, labelRowSchema);
  } catch (error) {
    if (!(error instanceof UserError && error.message.includes('"split" is missing'))) throw error;
    throw new UserError(`${error.message} For what "hunch mine --all" writes, use --task tracker.`);
  }
}

export const run: EvalTask = async ({ cases }, progress) => {
  const rows = required(cases, '--cases FILE...').flatMap(readLabelRows);
  if (!rows.some(({ split }) => split === 'test'))
    throw new UserError('No row has "split": "test", so there is nothing to predict. Add some.');
  const { summary, predictions } = await evaluateLabels(rows, progress);
  return { summary, predictions, text: formatLabelSummary(summary) };
};
