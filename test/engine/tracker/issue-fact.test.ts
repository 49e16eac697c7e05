import { expect, it } from 'vitest';
import type { LabelEvent } from '../../../src/github/types.js';
import { labelRecordsOf } from '../../../src/engine/tracker/issue-fact.js';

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
