import { expect, test } from 'vitest';
import { closedNumbers, mentionedNumbers } from '../../../src/github/history/references.js';

const place = { fullName: 'acme/widgets' };

test.each([
  ['Fixes #1, closes: #2 and RESOLVED GH-3', [1, 2, 3], [1, 2, 3]],
  ['Fixes #1 and #2', [1, 2], [1]],
  ['fix Acme/Widgets#4, fix acme/gadgets#5', [4], [4]],
  ['Closes https://github.com/acme/widgets/issues/6', [6], [6]],
  [
    'See https://github.com/acme/widgets/pull/7/files, https://github.com/acme/gadgets/pull/8',
    [7],
    [],
  ],
  ['prefixes #9', [9], []],
  ['&#10; page#11 #12ab34', [], []],
  ['<!-- For example:\nFixes #12 -->\nFixes #13 <!-- or fixes #14', [13], [13]],
  ['Fixes <!-- the number, as in --> #15', [15], []],
  ['Write `fixes #16` or `<!--`. Fixes #17', [17], [17]],
  ['```md\r\nFixes #18\r\n```\r\nFixes #19\n~~~\n#20 0x7f in main', [19], [19]],
])('%s', (text, mentioned, closed) => {
  expect([mentionedNumbers(text, place), closedNumbers(text, place)]).toEqual([mentioned, closed]);
});
