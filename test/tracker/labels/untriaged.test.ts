import { describe, expect, it, vi } from 'vitest';
import { LabelModel } from '../../../src/tracker/labels/label-model.js';
import { LabelScorer } from '../../../src/tracker/labels/scorer.js';
import type { LabelledIssue } from '../../../src/tracker/labels/types.js';
import { isStaleLabel, isUntriagedLabel } from '../../../src/tracker/labels/workflow-labels.js';
import { issueOfKind, labelledIssues } from '../../support/made-up-issues.js';

type Marks = Partial<LabelledIssue>;

/** Closed issues with even numbers. People gave each its kind, and crashes an area too. */
const triaged: LabelledIssue[] = labelledIssues(60).map(({ id, labels, ...text }) => ({
  ...{ id: 2 * id, ...text, automatic: [] },
  labels: labels[0] === 'bug' ? ['bug', 'core'] : labels,
}));
const crash = issueOfKind('bug', 500);

/** Open crashes, in between the triaged issues. */
const backlog = (marks: Marks): LabelledIssue[] =>
  Array.from({ length: 40 }, (_, at) => ({
    ...{ id: 2 * at + 21, ...issueOfKind('bug', 200 + at) },
    ...{ isOpen: true, labels: [], ...marks },
  }));
const arrivedWith = (...labels: string[]): Marks => ({ labels, automatic: labels });

function modelOf(...issues: LabelledIssue[][]) {
  const model = new LabelModel();
  for (const issue of issues.flat()) model.set(issue);
  return model;
}
const applied = (model: LabelModel, issue: Parameters<LabelModel['predict']>[0] = crash) =>
  model
    .predict(issue)
    .flatMap(({ name, confident }) => (confident ? [name] : []))
    .sort();
const chanceOf = (label: string, model: LabelModel, issue = crash) =>
  model.predict(issue).find(({ name }) => name === label)!.probability;
const untroubled = modelOf(triaged).predict(crash);

describe('an issue that no person has triaged', () => {
  it.each<[string, Marks]>([
    ['no label', arrivedWith()],
    ['needs-triage', arrivedWith('needs-triage')],
    ["a form's label", arrivedWith('bug')],
    ['a label that only its origin gives away', arrivedWith('未分類')],
    ['both, though it is closed', { ...arrivedWith('bug', 'needs-triage'), isOpen: false }],
    ["a stale bot's last word", { ...arrivedWith('bug', 'stale'), isOpen: false }],
    ["a form's label and ours", { ...arrivedWith('bug'), applied: ['docs'] }],
    ['only a request for more', { labels: ['triage', 'needs-info'], automatic: ['triage'] }],
    ['no label, and no known events', {}],
    ['needs-triage, and no known events', { labels: ['bug', 'needs-triage'] }],
    ['stale, and no known events', { labels: ['stale'], isOpen: false }],
    ['a label that seldom ends up alone, and no known events', { labels: ['bug'] }],
  ])('teaches nothing with %s', (_, marks) => {
    expect(modelOf(triaged, backlog(marks)).predict(crash)).toEqual(untroubled);
  });

  it('is known by a label that other issues arrived with, where its own events are unknown', () => {
    const issues = backlog({ labels: ['未分類'] });
    expect(applied(modelOf(triaged, issues))).toEqual([]);
    issues[0]!.automatic = ['未分類'];
    expect(modelOf(triaged, issues).predict(crash)).toEqual(untroubled);
  });

  it('pushes no triaged issue out, however long the backlog', () => {
    const many = Array.from({ length: 2100 }, (_, at) => ({ id: 200 + at, title: '', labels: [] }));
    const waiting = many.map((issue) => ({ ...issue, isOpen: true }));
    expect(modelOf(triaged, waiting).predict(crash)).toEqual(untroubled);
  });

  it('arrives without a new fit', () => {
    const model = modelOf(triaged);
    model.predict(crash);
    const follow = vi.spyOn(LabelScorer.prototype, 'follow');
    const issue = { id: 500, ...crash, isOpen: true, labels: [], ...arrivedWith('bug') };
    model.set(issue);
    expect(applied(model, issue)).toEqual(['bug', 'core']);
    expect(follow).not.toHaveBeenCalled();
    follow.mockRestore();
  });

  it('teaches its form’s label where people have triaged too few', () => {
    const templated = triaged.map((issue) => ({ ...issue, automatic: issue.labels, isOpen: true }));
    const model = modelOf(templated, backlog(arrivedWith('bug', 'needs-triage')), backlog({}));
    expect(model.predict(crash)).toEqual(untroubled);
  });

  it('is a no where one label is all that people use', () => {
    const issues = labelledIssues(90).map((issue) => ({
      ...{ ...issue, isOpen: true, automatic: [] },
      labels: issue.labels.filter((name) => name === 'bug'),
    }));
    expect(applied(modelOf(issues))).toEqual(['bug']);
    expect(applied(modelOf(issues), issueOfKind('feature', 500))).toEqual([]);
  });
});

it.each<[string, Marks]>([
  ['added a label', { labels: ['bug', 'urgent'], automatic: ['bug'] }],
  ['added one and left needs-triage', { labels: ['bug', 'triage'], automatic: ['triage'] }],
  ['taken needs-triage off', { labels: ['bug'], automatic: ['bug', 'needs-triage'] }],
  ['closed it as it came', { ...arrivedWith('bug'), isOpen: false }],
  ['closed it bare', { isOpen: false }],
])('an issue counts against the labels that it lacks once a person has %s', (_, marks) => {
  expect(chanceOf('core', modelOf(triaged, backlog(marks)))).toBeLessThan(0.7);
});

describe('an issue’s own labels', () => {
  const twin = { id: 201, ...crash, labels: ['urgent'], applied: ['bug', 'core'] };

  it.each([1, 61, 199, 301])('have no part in its prediction, as number %i', (id) => {
    const [first, ...others] = [['docs'], ['bug', 'core'], ['wontfix']].map((labels) =>
      modelOf(triaged, [twin, { id, ...crash, labels }]).predict({ id, ...crash }),
    );
    const alike = first!.map((guess) => ({
      ...guess,
      probability: expect.closeTo(guess.probability, 4),
    }));
    for (const other of others) expect(other).toEqual(alike);
    expect(first!.filter(({ confident }) => confident)).toHaveLength(2);
  });

  it('still teach other issues, before and after', () => {
    const model = modelOf(triaged, [{ id: 61, ...crash, labels: ['docs'] }]);
    const before = model.predict(crash);
    expect(applied(model, { id: 61, ...crash })).toEqual(['bug', 'core']);
    expect(model.predict(crash)).toEqual(before);
    expect(chanceOf('bug', model)).toBeLessThan(0.5);
  });
});

it('tells the labels of an issue that nobody has looked at', () => {
  const untriaged = ['needs-triage', 'Needs: Triage :mag:', 'triage', 'status: new', 'S-untriaged'];
  const stale = ['stale', 'lifecycle/rotten', 'no-issue-activity'];
  const all = [...untriaged, ...stale, 'triaged', 'triage/accepted', 'new feature', 'never-stale'];
  expect(all.filter(isUntriagedLabel)).toEqual(untriaged);
  expect(all.filter(isStaleLabel)).toEqual(stale);
});
