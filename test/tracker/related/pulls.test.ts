import { expect, it } from 'vitest';
import type { OpenPull } from '../../../src/github/open-pulls.js';
import { parseIssue } from '../../../src/text/issue/parse-issue.js';
import { pullsAddressing } from '../../../src/tracker/related/pulls.js';

const issue = parseIssue({
  title: 'parse_header crashes on an empty line',
  body: 'The HTTP reader throws when a request has an empty line among its headers.',
});
const files = [
  { path: 'src/http/reader.py', probability: 0.7 },
  { path: 'src/util.py', probability: 0.04 },
];
const fixing = 'Skip an empty line in parse_header';

function reasonsFor(...pulls: Partial<OpenPull>[]) {
  const plain = { title: 'Tidy up', body: '', isDraft: false, closes: [], mentions: [] };
  const open = pulls.map((pull, number) => ({
    number,
    ...plain,
    files: [files[0]!.path],
    ...pull,
  }));
  const search = { number: 20, duplicateOf: 10, ranking: { issue, files } };
  return pullsAddressing(search, open).map(({ reason }) => reason);
}

it.each<[string, Partial<OpenPull>]>([
  ['closes', { closes: [20], mentions: [20] }],
  ['closes_duplicate', { closes: [10] }],
  ['mentions', { mentions: [20] }],
  ['similar', { title: fixing }],
])('lists one for the reason "%s"', (reason, pull) => {
  expect(reasonsFor(pull)).toEqual([reason]);
});

it.each<[string, Partial<OpenPull>]>([
  ['only changes the likely file', {}],
  ['has the words, and changes an unlikely file', { title: fixing, files: ['src/util.py'] }],
  ['only names the same function', { title: 'Add type hints to parse_header' }],
  ['shares the name of the file and vague words', { title: 'Fix a crash in the HTTP reader' }],
  ['is about something else', { title: 'Support trailers in chunked bodies', body: fixing }],
  ['mentions the issue in a long list', { mentions: [15, 16, 17, 18, 19, 20] }],
  ['closes another issue', { closes: [11], mentions: [10, 11] }],
])('leaves out one that %s', (_, pull) => {
  expect(reasonsFor(pull)).toEqual([]);
});

it('lists three at most, the surest first', () => {
  const pulls = [{ title: fixing }, { title: fixing }, { mentions: [20] }, { closes: [20] }];
  expect(reasonsFor(...pulls)).toEqual(['closes', 'mentions', 'similar']);
});
