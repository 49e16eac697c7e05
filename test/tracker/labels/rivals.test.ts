import { describe, expect, it } from 'vitest';
import type { IssueClues } from '../../../src/tracker/clues.js';
import { LabelModel } from '../../../src/tracker/labels/label-model.js';
import { fillerText, issueOfKind, labelledIssues } from '../../support/made-up-issues.js';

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

describe("a template's label", () => {
  const issues = labelledIssues(300).map((issue) => ({ ...issue, automatic: issue.labels }));
  const bare = (count: number, label: string, textOf: (id: number) => IssueClues) =>
    Array.from({ length: count }, (_, at) => ({
      ...{ id: 301 + at, ...textOf(301 + at) },
      ...{ labels: [label], automatic: [] },
    }));
  const crash = (id: number) => issueOfKind('bug', id);
  const odd = (id: number) => ({ title: fillerText(id, 3), body: fillerText(-id) });
  const unforeseen = bare(40, 'support', odd).map((issue) =>
    issue.id % 4 ? issue : { ...issue, labels: ['bug'] },
  );

  it.each([
    ['is added while only the template has a record', [], true],
    ['is not added once people gave crashes without it another', bare(3, 'support', crash), false],
    ['is not added once people set it where no text foretold it', unforeseen, false],
    ['is added once people set it on like issues', bare(10, 'bug', crash), true],
  ])('%s', (_, others, confident) => {
    const templated = new LabelModel();
    for (const issue of [...issues, ...others]) templated.set(issue);
    expect(templated.predict(crash(500))[0]).toMatchObject({ name: 'bug', confident });
  });
});
