import { expect, it } from 'vitest';
import type { Issue, LabelEvent } from '../../../src/github/types.js';
import { issueFactOf, labelRecordsOf } from '../../../src/engine/tracker/issue-fact.js';

const event = (action: LabelEvent['action'], isOurs: boolean): LabelEvent => ({
  label: 'bug',
  action,
  isOurs,
  actor: null,
  createdAt: '',
});
const [weAdd, theyAdd, theyRemove] = [
  event('labeled', true),
  event('labeled', false),
  event('unlabeled', false),
];

it.each([
  ["a person's", ['bug'], [theyAdd], []],
  ['ours', ['bug'], [weAdd], [{ ours: true, removed: false }]],
  ['ours, removed', [], [weAdd, theyRemove], [{ ours: true, removed: true }]],
  ["a person's, removed", [], [theyAdd, theyRemove], [{ ours: false, removed: true }]],
  ['ours, removed and set again by a person', ['bug'], [weAdd, theyRemove, theyAdd], []],
])('records a label that is %s, alike each time', (_, labels, events, expected) => {
  const records = labelRecordsOf(labels, events, []);
  expect(records).toEqual(expected.map((record) => ({ label: 'bug', ...record })));
  expect(labelRecordsOf(labels, events, records)).toEqual(records);
});

it('keeps a label as ours before the timeline shows it', () => {
  const known = [{ label: 'bug', ours: true, removed: false }];
  expect(labelRecordsOf(['bug'], [], known)).toEqual(known);
});

it('keeps a label as ours after it is renamed', () => {
  expect(labelRecordsOf(['defect'], [weAdd], [])).toContainEqual({
    label: 'defect',
    ours: true,
    removed: false,
  });
});

const at = (seconds: number) => new Date(1000 * seconds).toISOString();
const by = (login: string, seconds: number, change = theyAdd): LabelEvent => ({
  ...change,
  actor: { login, isBot: login.endsWith('[bot]') },
  createdAt: at(seconds),
});

it.each([
  ["a template's", ['bug'], [by('reporter', 1)], ['bug']],
  ['not yet in the timeline', ['bug'], [], ['bug']],
  ["a bot's", ['bug'], [by('labeler[bot]', 9000)], ['bug']],
  ["a machine account's", ['bug'], [by('ci-robot', 5)], ['bug']],
  ["a quick maintainer's", ['bug'], [by('maintainer', 5)], []],
  ["the reporter's afterthought", ['bug'], [by('reporter', 9000)], []],
  ['ours', ['bug'], [by('hunch[bot]', 5, weAdd)], []],
  ['taken off by a person', [], [by('reporter', 1), by('maintainer', 90, theyRemove)], ['bug']],
  ['taken off by a bot', [], [by('a[bot]', 90), by('a[bot]', 900, theyRemove)], []],
  ['deleted from the repository', [], [by('reporter', 1)], []],
])('knows whether a label is automatic when it is %s', (_, labels, events, expected) => {
  const issue = {
    labels,
    assignees: [],
    author: { login: 'reporter' },
    createdAt: at(0),
  } as unknown as Issue;
  expect(issueFactOf(issue, events).automaticLabels).toEqual(expected);
});
