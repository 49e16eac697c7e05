import { expect, it, onTestFinished, vi } from 'vitest';
import { GaussianProcess } from '../../../src/tracker/labels/gaussian-process.js';
import { LabelModel } from '../../../src/tracker/labels/label-model.js';
import { issueOfKind, labelledIssues } from '../../support/made-up-issues.js';

const crash = { id: 61, ...issueOfKind('bug', 500) };

function modelWithCrash(labels: string[]) {
  const model = new LabelModel();
  for (const { id, ...issue } of labelledIssues(60)) model.set({ id: 2 * id, ...issue });
  model.set({ ...crash, labels });
  return model;
}

it('spares an issue that has its labels a fit of its own', () => {
  const model = modelWithCrash(['bug']);
  const exact = model.predict(crash);
  const ownFit = vi.spyOn(GaussianProcess.prototype, 'leavingOut');
  onTestFinished(() => ownFit.mockRestore());
  expect(model.predict(crash, { onIssue: ['bug'] })).toEqual(
    exact.map(({ name, probability }) => {
      return { name, probability: expect.closeTo(probability, 2), confident: false };
    }),
  );
  expect(ownFit).not.toHaveBeenCalled();
});

it('gives an issue that lacks a label its exact guesses', () => {
  const model = modelWithCrash(['urgent']);
  const guesses = model.predict(crash, { onIssue: ['urgent'] });
  expect(guesses[0]).toMatchObject({ name: 'bug', confident: true });
  expect(guesses).toEqual(model.predict(crash));
});
