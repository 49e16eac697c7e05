import { describe, expect, it, onTestFinished } from 'vitest';
import { DAY_MS } from '../../../src/support/time.js';
import { RelatedIndex } from '../../../src/tracker/related/related-index.js';
import type { DatedIssue } from '../../../src/tracker/related/types.js';
import { fillerText } from '../../support/made-up-issues.js';

type Text = Omit<DatedIssue, 'id' | 'createdAt'>;

/** What is found for the last of the issues. One is opened each day, and they count from 1. */
function matchesFor(texts: Text[], lastOpenedAt = texts.length * DAY_MS) {
  const index = new RelatedIndex();
  onTestFinished(() => index.close());
  const issues = texts.map((text, at) => ({ ...text, id: at + 1, createdAt: at * DAY_MS }));
  for (const issue of issues.slice(0, -1)) index.set(issue);
  return index.find({ ...issues.at(-1)!, createdAt: lastOpenedAt });
}
const shownFor = (texts: Text[]) =>
  matchesFor(texts).flatMap(({ id, worthShowing }) => (worthShowing ? [id] : []));
const verdictsFor = (texts: Text[]) =>
  matchesFor(texts).flatMap(({ id, isDuplicate }) => (isDuplicate ? [id] : []));
const filler = (count: number): Text[] =>
  Array.from({ length: count }, (_, n) => ({
    title: fillerText(n, 4),
    body: fillerText(n + 9000),
  }));

const report = {
  title: 'Export to PDF drops the footnotes',
  body: 'When I export a chapter to PDF, every footnote is missing from the printed pages.',
  author: 'reporter',
};

describe.each([0, 30, 250])('a likely duplicate, among %i other issues', (count) => {
  it('is a report that was sent twice, and only the best match is one', () => {
    expect(verdictsFor([...filler(count), report, report, report])).toEqual([count + 2]);
  });

  it('is not another fault in the same place', () => {
    const other = { title: 'Export to PDF is slow', body: 'A long chapter takes minutes.' };
    expect(verdictsFor([...filler(count), report, other])).toEqual([]);
  });

  it('is not the next issue of a series', () => {
    const upgrade = (version: string) => ({
      title: `Upgrade the zlib library to ${version}`,
      body: `Version ${version} is out.`,
    });
    expect(verdictsFor([...filler(count), upgrade('1.2.11'), upgrade('1.2.13')])).toEqual([]);
  });
});

it('thinks less of a likeness between two issues of one person', () => {
  const chanceBy = (author: string) => matchesFor([report, { ...report, author }])[0]!.probability;
  expect(chanceBy('reporter')).toBeLessThan(chanceBy('newcomer'));
});

it('answers alike when the copy of the tracker is years old', () => {
  const texts = [report, ...filler(5), report];
  expect(matchesFor(texts, 1000 * DAY_MS)).toEqual(matchesFor(texts));
});

it('lets no unmeasured evidence decide the verdict', () => {
  const files = [{ path: 'export.ts', probability: 1 }];
  const again = { title: 'PDF export loses footnotes', body: 'They are missing from my chapter.' };
  const [match] = matchesFor([
    { ...report, files },
    { ...again, files },
  ]);
  expect(match!.probability).toBeGreaterThan(1 / 3);
  expect(match).toMatchObject({ worthShowing: true, isDuplicate: false });
});

describe('a rare error message', () => {
  const log = (error: string) =>
    [
      'The production build fails in our pipeline since we updated the dependencies.',
      '```',
      'npm run build',
      'building for production...',
      'transforming modules, rendering chunks, computing gzip size',
      `TypeError: ${error}`,
      'Process completed with exit code 1.',
      '```',
    ].join('\n');
  // Recent, with the same log, and with every word of the message between them.
  const decoys = Array.from({ length: 70 }, (_, n) => {
    const name = (seed: number) =>
      fillerText(seed, 6, 'b d g k l m p r t v z').replaceAll(' ', 'o');
    const error = `${name(n)}.${name(n + 500)} is not a function`;
    const topic = ['crypto polyfill', 'chunk hash', 'production', 'pipeline'][n % 4];
    return { title: `Build failure with ${topic} ${fillerText(n + 700, 2)}`, body: log(error) };
  });
  const message = 'crypto.hash is not a function';
  const elsewhere = (n: number) => `The dev server does not start. ${fillerText(n, 60)}`;
  const amongDecoys = (earlier: Text[], issue: Text) =>
    shownFor([...earlier, ...filler(200), ...decoys, issue]).sort();

  it.each([
    ['its title and log', { title: `Build Failure: ${message}`, body: log(message) }],
    ['its title alone', { title: `Build Failure: ${message}`, body: 'It worked last week.' }],
    ['its log alone', { title: 'Cannot build any more', body: log(message) }],
  ])('in %s finds two old titles that hold it', (_, issue) => {
    const earlier = [
      { title: `TypeError: ${message}`, body: elsewhere(1) },
      { title: `[v7] ${message} on an older runtime`, body: elsewhere(2) },
    ];
    expect(amongDecoys(earlier, issue)).toEqual(expect.arrayContaining([1, 2]));
  });

  it('in a title finds an old log that holds it under another label, with other numbers', () => {
    const earlier = {
      title: 'No start',
      body: `${elsewhere(1)}\n\n    FATAL: lock file 17 held by worker 0x1f`,
    };
    const issue = { title: 'Error: lock file 4 held by worker 0xa0', body: 'On every build.' };
    expect(amongDecoys([earlier], issue)).toEqual([1]);
  });

  it('in two logs finds an old issue with a vague title', () => {
    const earlier = { title: 'Nothing works', body: log(message) };
    expect(amongDecoys([earlier], { title: 'Cannot build any more', body: log(message) })).toEqual([
      1,
    ]);
  });

  it('counts for nothing much where only its common part is shared', () => {
    const earlier = { title: 'TypeError: stream.pipe is not a function', body: elsewhere(1) };
    const issue = { title: `TypeError: ${message}`, body: 'It worked last week.' };
    expect(amongDecoys([earlier], issue)).toEqual([]);
  });
});
