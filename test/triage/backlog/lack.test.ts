import { expect, it } from 'vitest';
import { parseIssue } from '../../../src/text/issue/parse-issue.js';
import { TemplateLines } from '../../../src/text/issue/template-lines.js';
import { lackOf } from '../../../src/triage/backlog/lack.js';

const PROMPT = 'Tell us which buttons you pressed, one by one.';
const templates = new TemplateLines([PROMPT]);
const lack = (title: string, body: string | null, more = {}) =>
  lackOf({ body, labels: [], ...more }, parseIssue({ title, body }, templates));
const form = (problem: string, steps: string) =>
  `### Problem\n${problem}\n### Steps to reproduce\n${steps}\n### Version\n2.1`;
const NO_STEPS = 'leaves `Steps to reproduce` empty';
const NO_DETAIL = 'reports a fault, with no steps, code or error message';

it.each([
  [null, 'has no description'],
  ['1.2.3', 'has no description'],
  ['कृपया सुधारें', 'has no description'],
  ['please fix', 'has no description'],
  ['<!-- Describe the bug here, please. -->', 'has no description'],
  [form('_No response_', '1.\n2.'), 'leaves the template empty'],
  [form(PROMPT, PROMPT), 'leaves the template empty'],
  [form('The export is blank now.', '_No response_'), NO_STEPS],
  [form('The export is blank now.', "I don't know"), NO_STEPS],
  [form('The export is blank now.', PROMPT), NO_STEPS],
  ["It doesn't work, please help me soon.", NO_DETAIL],
  ['导出的文件打不开，应用直接崩溃', NO_DETAIL],
])('finds what %j lacks', (body, expected) => expect(lack('Export', body)).toBe(expected));

it.each([
  form('The export is blank now.', 'Press Export twice.'),
  form('The export fails.\n```js\nexportAll([]);\n```', 'n/a'),
  'It fails with Error: the disk is full',
  'It crashes.\n1. Open a file\n2. Press Export',
  'It crashes, see https://example.org/reproduction',
  'The export crashes when I choose a folder whose name has an accent, and only on Windows.',
  '<img src="https://example.org/screen.png">',
  'The button would look better on the left.',
])('finds nothing lacking in %j', (body) => expect(lack('Export', body)).toBeNull());

it('asks no reproduction of a feature request, and nothing of a maintainer', () => {
  const body = 'A failed export should be tried again.';
  expect(lack('Exports', body)).toBe(NO_DETAIL);
  expect(lack('Add a retry to exports', body)).toBeNull();
  expect(lack('Exports', form(body, ''), { labels: ['enhancement'] })).toBeNull();
  expect(lack('Add fails', body, { labels: ['bug'] })).toBe(NO_DETAIL);
  expect(lack('Exports', null, { association: 'MEMBER' })).toBeNull();
});
