import { afterEach, expect, it, vi } from 'vitest';
import { GaussianProcess } from '../../../src/tracker/labels/gaussian-process.js';
import { LabelModel } from '../../../src/tracker/labels/label-model.js';
import type { LabelledIssue } from '../../../src/tracker/labels/types.js';
import { issueOfKind, labelledIssues } from '../../support/made-up-issues.js';

const history = labelledIssues(90).map((issue) => ({
  ...issue,
  automatic: [],
  createdAt: issue.id,
}));
const crash = issueOfKind('bug', 500);

function modelOf(issues: readonly LabelledIssue[]): LabelModel {
  const model = new LabelModel();
  for (const issue of issues) model.set(issue);
  return model;
}

afterEach(() => vi.restoreAllMocks());

it.each([
  ['no label', []],
  ["its form's label", ['docs']],
])('learns from an old issue that is closed with %s, and fits no other again', (_, labels) => {
  const open = { ...history[5]!, labels, automatic: labels, isOpen: true };
  const closed = { ...open, isOpen: false, closedAt: 100 };
  const model = modelOf([...history, open]);
  const before = model.predict(crash);
  const append = vi.spyOn(GaussianProcess.prototype, 'append');
  model.set(closed);
  const after = model.predict(crash);
  expect(append.mock.calls.flat(2)).toHaveLength(1);
  expect(after).not.toEqual(before);
  expect(after).toEqual(modelOf([...history, closed]).predict(crash));
});

it('fits nothing again when an issue that already teaches is closed', () => {
  const model = modelOf([...history, { ...history[5]!, isOpen: true }]);
  const before = model.predict(crash);
  const append = vi.spyOn(GaussianProcess.prototype, 'append');
  model.set({ ...history[5]!, closedAt: 100 });
  expect(model.predict(crash)).toEqual(before);
  expect(append).not.toHaveBeenCalled();
});
