import { expect, it } from 'vitest';
import type { IssueFact } from '../../../src/state/facts/types.js';
import { areaOf } from '../../../src/triage/backlog/area.js';
import { assembleBacklog } from '../../../src/triage/backlog/assemble.js';
import type { Assessment } from '../../../src/triage/backlog/assessment.js';
import { duplicateGroups } from '../../../src/triage/backlog/duplicate-groups.js';
import { backlogCsvOf } from '../../../src/triage/backlog/formats.js';

const file = (path: string, probability: number) =>
  ({ path, probability, lines: [1, 2], symbol: 'parse', reasons: [] }) as Assessment['files'][0];
const fixChance = (chance: number, isUnlikely = false) => ({
  fixChance: chance,
  noChange: isUnlikely ? 'is a question' : null,
});
const fixedBy = { commit: 'a'.repeat(40), subject: 'Mend', probability: 0.9, reasons: ['fits'] };
const closedBy = { ...fixedBy, citation: 'closes' as const };

function issueWith(
  changes: Partial<Assessment>,
  own: Partial<IssueFact> = {},
  others: object[] = [],
) {
  const assessment = {
    ...{ files: [file('src/parse.py', 0.8)], listed: true, tests: [], suspects: [], related: [] },
    ...{ suggestedLabels: [], owners: { codeOwners: [], recentAuthors: [] }, fixedBy: null },
    ...{ ...fixChance(0.7), isPromising: true, lack: null, ...changes },
  };
  const known = [own, ...others].map((fields, at) => {
    const fact = {
      number: at + 1,
      title: 'Crash',
      state: 'open',
      labels: [],
      createdAt: 10,
      ...fields,
    };
    return [at + 1, fact as IssueFact] as const;
  });
  return assembleBacklog(new Map([[1, assessment]]), new Map(known)).issues[0]!;
}
const namesOf = (...given: Parameters<typeof issueWith>) =>
  issueWith(...given).findings.map(({ name }) => name);

it.each<[string, Partial<Assessment>, string[]]>([
  ['one likely file', {}, ['well_located']],
  ['no likely file', { files: [file('src/parse.py', 0.3)] }, []],
  ['files that the App would not list', { listed: false }, []],
  ['a doubtful fix', { isPromising: false }, []],
  ['an unlikely fix', fixChance(0.1, true), ['no_change']],
  ['a lack', { lack: 'has no description' }, ['needs_info']],
  [
    'a commit that closes it, whatever else',
    { fixedBy: closedBy, lack: 'is empty', ...fixChance(0.1, true) },
    ['already_fixed'],
  ],
  [
    'a commit that only matches it, and other doubts',
    { fixedBy, lack: 'is empty', ...fixChance(0.1, true) },
    ['already_fixed', 'no_change', 'needs_info'],
  ],
])('judges an issue with %s', (_, changes, expected) => {
  expect(namesOf(changes)).toEqual(expected);
});

it('gives each finding its own chance and reason', () => {
  const label = { name: 'a`b', probability: 0.9, source: 'history', reason: '' } as const;
  expect(issueWith({ ...fixChance(0.25, true), suggestedLabels: [label] }).findings).toEqual([
    { name: 'no_change', probability: 0.75, reason: 'is a question' },
    { name: 'missing_labels', probability: 0.9, reason: "lacks `a'b`" },
  ]);
});

it.each([
  [undefined, 0.5],
  ['mentions', 0.5],
  ['closes', 0.9],
] as const)(
  'tempers a sure fix whose citation is %s to a chance of %d',
  (citation, probability) => {
    const issue = issueWith({ fixedBy: { ...fixedBy, probability: 1, citation } });
    expect(issue).toMatchObject({ fixedBy: { probability }, findings: [{ probability }] });
  },
);

it.each([
  [
    ['its message has `tax`', 'changed `a.py`'],
    'commit aaaaaaaaaa: its message has `tax`; changed `a.py`',
  ],
  [[], 'commit aaaaaaaaaa'],
])('names a fixing commit with the reasons %j', (reasons, reason) => {
  expect(issueWith({ fixedBy: { ...fixedBy, reasons } }).findings).toMatchObject([{ reason }]);
});

it('does not call an issue ready that is taken or on hold', () => {
  const held = ['needs:design', 'status: blocked', 'needs more info', 'Upstream'];
  expect(held.flatMap((label) => namesOf({}, { labels: [label] }))).toEqual([]);
  expect(namesOf({}, { assignees: ['maintainer'] })).toEqual([]);
  expect(namesOf({}, { labels: ['needs-triage', 'help wanted'] })).toEqual(['well_located']);
});

it('misses labels on a bare issue only where most issues have some', () => {
  const labelled = { labels: ['bug'] };
  const likeliestLabel = { name: 'bug', probability: 0.4 };
  expect(issueWith({ likeliestLabel }, {}, [labelled, labelled]).findings[0]).toEqual({
    name: 'missing_labels',
    probability: null,
    reason: 'has no label; the best guess is `bug`, at 40%',
  });
  expect(namesOf({}, {}, [labelled, {}])).not.toContain('missing_labels');
});

it('is no duplicate of an issue that was closed in its favour', () => {
  const related = [{ number: 2, title: '', state: 'closed', probability: 0.8, isDuplicate: true }];
  const originalClosedAt = (closedAt: number) =>
    issueWith({ related } as Partial<Assessment>, {}, [{ state: 'duplicate', closedAt }])
      .duplicateOf;
  expect([originalClosedAt(5), originalClosedAt(20)]).toEqual([2, null]);
});

it('joins duplicates that share an issue into one group', () => {
  const groups = duplicateGroups([
    [9, 4],
    [7, 2],
    [4, 2],
    [8, 5],
  ]);
  expect([9, 7, 8, 1].map((number) => groups.get(number))).toEqual([
    [2, 4, 7, 9],
    [2, 4, 7, 9],
    [5, 8],
    undefined,
  ]);
});

it.each([
  [{ 'src/net/a.c': 0.6, 'src/ui/b.c': 0.2 }, 'src/net'],
  [{ 'src/net/a.c': 0.3, 'src/ui/b.c': 0.3, 'docs/c.md': 0.1 }, 'src'],
  [{ 'setup.py': 0.5, 'src/a.c': 0.1 }, '.'],
  [{ 'src/a.c': 0.3, 'docs/c.md': 0.3 }, null],
  [{ 'src/a.c': 0.1 }, null],
])('finds the area of %j', (files, expected) => {
  expect(areaOf(Object.entries(files).map((entry) => file(...entry)))).toBe(expected);
});

it.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['\t\r =1', "' =1"],
  ['＝1', "'＝1"],
  ['a;=1', `"a;'=1"`],
  ['a, "b"\nc - d', '"a, ""b"" c - d"'],
])('writes the title %j as a cell that is no formula', (title, cell) => {
  const csv = backlogCsvOf({ issues: [issueWith({}, { title })], webUrl: null });
  expect(csv).toContain(`\r\n1,${cell},well_located,`);
});
