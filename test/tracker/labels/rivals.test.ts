import { expect, it } from 'vitest';
import { LabelModel } from '../../../src/tracker/labels/label-model.js';
import { issueOfKind, labelledIssues } from '../../support/made-up-issues.js';

// Each issue arrived with a placeholder. People replaced it with a kind, and gave crashes an area.
// Others they closed as they were, or as duplicates.
const model = new LabelModel();
for (const { id, labels, ...text } of labelledIssues(90)) {
  const sorted = labels[0] === 'bug' ? ['bug', 'core'] : labels;
  model.set({ id, ...text, labels: sorted, automatic: ['to-sort'] });
  if (id % 3 > 0) continue;
  const rest = id % 2 ? { labels: ['to-sort'], automatic: ['to-sort'] } : { labels: ['duplicate'] };
  model.set({ id: 100 + id, title: `Hello ${id}`, body: '', ...rest });
}
model.set({ id: 200, ...issueOfKind('docs', 200), labels: ['docs', 'seldom'], automatic: [] });

const applied = (onIssue: string[]) =>
  model
    .predict(issueOfKind('bug', 500), { onIssue })
    .flatMap(({ name, confident }) => (confident ? [name] : []))
    .sort();

it('holds back the labels that past issues show one on the issue to rule out', () => {
  expect(applied(['docs'])).toEqual([]);
});

it.each([
  ['a label that goes with them', 'bug'],
  ['a placeholder that they replace', 'to-sort'],
  ['a workflow label', 'duplicate'],
  ['a label too rare to tell', 'seldom'],
  ['a label that no past issue has', 'new-area'],
])('holds nothing back for %s', (_, label) => {
  expect(applied([label])).toEqual(['bug', 'core']);
});

it("lets no template's label vouch for adding that label where no template gave it", () => {
  const templated = new LabelModel();
  for (const { id, labels, ...text } of labelledIssues(300)) {
    // One crash in ten came without the template, and people called it a question.
    const isBare = labels[0] === 'bug' && id % 10 === 1;
    const marks = isBare ? { labels: ['support'], automatic: [] } : { labels, automatic: labels };
    templated.set({ id, ...text, ...marks });
  }
  const guess = () => templated.predict(issueOfKind('bug', 500))[0];
  expect(guess()).toMatchObject({ name: 'bug', confident: true });
  for (let id = 301; id <= 310; id++)
    templated.set({ id, title: `Odd ${id}`, body: '', labels: ['bug'], automatic: [] });
  expect(guess()).toMatchObject({ name: 'bug', confident: false });
});
