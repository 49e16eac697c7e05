import { expect, it } from 'vitest';
import type { IssueFact } from '../../../src/state/facts/types.js';
import { areaOf } from '../../../src/triage/backlog/area.js';
import { assembleBacklog } from '../../../src/triage/backlog/assemble.js';
import type { Assessment } from '../../../src/triage/backlog/assessment.js';
import { duplicateGroups } from '../../../src/triage/backlog/duplicate-groups.js';
import { backlogCsvOf } from '../../../src/triage/backlog/formats.js';

const file = (path: string, probability: number) =>
  ({ path, probability, lines: [1, 2], symbol: 'parse', reasons: [] }) as Assessment['files'][0];
const fixChance = (probability: number, isUnlikely = false) => ({
  fixChance: { probability, isUnlikely, reason: 'is a question' },
});
const fixedBy = { commit: 'a'.repeat(40), subject: 'Mend', probability: 0.9, reasons: ['fits'] };

function issueWith(changes: Partial<Assessment>, title = 'Crash') {
  const assessment = {
    ...{ files: [file('src/parse.py', 0.8)], listed: true, tests: [], suspects: [], related: [] },
    ...{ suggestedLabels: [], owners: { codeOwners: [], recentAuthors: [] }, fixedBy: null },
    ...{ ...fixChance(0.7), lack: null, ...changes },
  };
  const fact = { number: 1, title, state: 'open', labels: [], createdAt: 0 } as unknown as IssueFact;
  return assembleBacklog(new Map([[1, assessment]]), new Map([[1, fact]])).issues[0]!;
}

it.each<[string, Partial<Assessment>, string[]]>([
  ['one likely file', {}, ['well_located']],
  ['no likely file', { files: [file('src/parse.py', 0.3)] }, []],
  ['files that the App would not list', { listed: false }, []],
  ['a doubtful fix', fixChance(0.3), []],
  ['an unlikely fix', fixChance(0.1, true), ['no_change']],
  ['a lack', { lack: 'has no description' }, ['needs_info']],
  ['a fix, whatever else', { fixedBy, lack: 'is empty', ...fixChance(0.1, true) }, ['already_fixed']],
])('judges an issue with %s', (_, changes, expected) => {
  expect(issueWith(changes).findings.map(({ name }) => name)).toEqual(expected);
});

it('gives each finding its own chance and reason', () => {
  const label = { name: 'a`b', probability: 0.9, source: 'history', reason: '' } as const;
  expect(issueWith({ ...fixChance(0.25, true), suggestedLabels: [label] }).findings).toEqual([
    { name: 'no_change', probability: 0.75, reason: 'is a question' },
    { name: 'missing_labels', probability: 0.9, reason: "lacks `a'b`" },
  ]);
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
  const csv = backlogCsvOf({ issues: [issueWith({}, title)], webUrl: null });
  expect(csv).toContain(`\r\n1,${cell},well_located,`);
});
