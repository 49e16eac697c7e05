import { expect, it } from 'vitest';
import { parseIssue } from '../../../src/text/issue/parse-issue.js';
import { parseVersion } from '../../../src/text/versions.js';

const claims = (body: string, title = 'Totals') =>
  parseIssue({ title, body })
    .versions.map(
      ({ verdict, product, version }) => `${verdict} ${product ? `${product}@` : ''}${version}`,
    )
    .join(', ');

it.each([
  ['It worked in v2.3.1 and fails in v2.4.0.', 'good v2.3.1, bad v2.4.0'],
  ['Works on 2.3, broken on 2.4', 'good 2.3, bad 2.4'],
  ['worked fine in 2.3 but not in 2.4', 'good 2.3, bad 2.4'],
  ['It crashes with 2.4 but not with 2.3.', 'bad 2.4, good 2.3'],
  ['2.3.1 is fine, 2.4.0 is not.', 'good 2.3.1, bad 2.4.0'],
  ['2.3.1 works, 2.4.0 fails.', 'good 2.3.1, bad 2.4.0'],
  ['2.4.0 crashes and 2.3.1 works.', 'bad 2.4.0, good 2.3.1'],
  ['It works in 2.3.1, 2.4.0 is broken.', 'good 2.3.1, bad 2.4.0'],
  ['It works in 2.2, 2.3, and 2.3.1.', 'good 2.2, good 2.3, good 2.3.1'],
  ['Using 2.4, 2.5 and 2.6 does not work.', 'bad 2.4, bad 2.5, bad 2.6'],
  ['It works with a total of 2.3.', 'good total@2.3'],
  ['It has failed as of 2.4.', 'firstBad 2.4'],
  ['Worked in 2.3 fails in 2.4', 'good 2.3, bad 2.4'],
  ['It worked with 2.3 and now with 2.4 it throws.', 'good 2.3, bad 2.4'],
  ['2.4 doesn’t work. With 2.3, everything is fine.', 'bad 2.4, good 2.3'],
  ['This used to work in `2.3.1`.', 'good 2.3.1'],
  ['IT WORKED IN V2.3.1!', 'good V2.3.1'],
  ['It worked in v.2.3.1', 'good v.2.3.1'],
  ['It worked\u00a0in **2.3.1**\r\nIt fails in _2.4.0_\r\n', 'good 2.3.1, bad 2.4.0'],
  ['It worked in 2.3.x', 'good 2.3.x'],
  ['It worked in version 3', 'good 3'],
  ['It worked in 3.0.0-rc.1', 'good 3.0.0-rc.1'],
  ['It worked in 2.2 and 2.3.', 'good 2.2, good 2.3'],
  ['It worked in [2.3.1](https://github.com/a/b/releases/tag/v2.3.1).', 'good 2.3.1'],
  ['The issue does not occur with v3.3.1 or earlier.', 'good v3.3.1'],
  ['Downgrading to 2.4.3 resolved it.', 'good 2.4.3'],
  ['After upgrading from 1.7.4, to 1.8.1, it no longer listens.', 'good 1.7.4, bad 1.8.1'],
  ['I downgraded from 2.4 to 2.3.', 'bad 2.4, good 2.3'],
  ['0.10 -> 0.11 regression?', 'good 0.10, bad 0.11'],
  ['It broke somewhere between 1.4.5 and 1.4.7.', 'good 1.4.5, bad 1.4.7'],
  ['This is a regression from 3.0.', 'good 3.0'],
  ['A regression in 2.8', 'firstBad 2.8'],
  ['2.8 regression: totals', 'firstBad 2.8'],
  ['Totals are wrong since 2.8.', 'firstBad 2.8'],
  ['Since upgrading to 2.8, totals are off.', 'firstBad 2.8'],
  ['It stopped working in 2.8', 'firstBad 2.8'],
  ['It worked before 2.8.', 'firstBad 2.8'],
  ['Last working version: 2.3.1\nFirst broken version: 2.4.0', 'good 2.3.1, firstBad 2.4.0'],
  ['Good: 2.3.1\nBad: 2.4.0', 'good 2.3.1, bad 2.4.0'],
  ['Last good: v2.3.1, first bad: v2.4.0', 'good v2.3.1, firstBad v2.4.0'],
  ['### Last working version\n\n2.3.1\n\n### Version\n\n2.4.0', 'good 2.3.1'],
  ['It worked at commit 1a2b3c4 and fails at 5d6e7f8.', 'good 1a2b3c4, bad 5d6e7f8'],
  ['It worked at commit 1234567.', 'good 1234567'],
  ['I bisected this to https://github.com/a/b/commit/1a2b3c4d5e.', 'firstBad 1a2b3c4d5e'],
  ['1a2b3c4 is the first bad commit', 'firstBad 1a2b3c4'],
  ['It fails in v0.11.0-dev-1627+g2470db02c5', 'bad 2470db02c5'],
  ['It worked in pkg@2.3.1, and fails in @acme/pkg@2.4.0.', 'good pkg@2.3.1, bad @acme/pkg@2.4.0'],
  ['It worked with numpy==1.19.', 'good numpy@1.19'],
  ['It works on Python 3.8 but not on 3.9.', 'good python@3.8, bad python@3.9'],
  ['It broke after upgrading lodash from 2.3 to 2.4.', 'good lodash@2.3, bad lodash@2.4'],
  ['It worked with version 2.3 of lodash.', 'good lodash@2.3'],
  ['With `lodash<2.4` it works.', 'firstBad lodash@2.4'],
])('reads %j', (body, expected) => expect(claims(body)).toBe(expected));

it.each([
  'Version: 2.3.1',
  'It has been deprecated since 2.3, so the warning is not wrong.',
  'It should work in 2.3.',
  'Downgrading to 2.3 did not help.',
  'roundTotal(2.3) works but roundTotal(2.4) fails',
  'I use 2.3.1 and everything else works fine.',
  'It works with files of 2.5 MB.',
  '```\nworks in 2.3\n```',
  '<!-- It worked in 2.3 -->',
])('finds no good version in %j', (body) => expect(claims(body)).not.toMatch(/good|firstBad/));

it('takes "since" in a title for the start of the problem', () => {
  expect(claims('', 'Empty totals since 2.8')).toBe('firstBad 2.8');
});

it('keeps a bounded number of claims from a text that is nothing else', () => {
  expect(parseIssue({ title: 'x', body: 'works 1.1 '.repeat(6000) }).versions).toHaveLength(12);
});

it.each([
  ['v2.3.1', '', [2, 3, 1], ''],
  ['@acme/pkg@2.3.1-rc.1', '@acme/pkg', [2, 3, 1], 'rc1'],
  ['release-2.3', 'release', [2, 3], ''],
  ['tools/v2.3.1', 'tools', [2, 3, 1], ''],
  ['MATH_3_2', 'math', [3, 2], ''],
  ['log4j-2.3.1', 'log4j', [2, 3, 1], ''],
  ['go1.21rc2', 'go', [1, 21], 'rc2'],
  ['5.0.1.Final', '', [5, 0, 1], ''],
])('splits the tag %s', (tag, prefix, numbers, stage) => {
  expect(parseVersion(tag)).toEqual({ prefix, numbers, stage });
});
