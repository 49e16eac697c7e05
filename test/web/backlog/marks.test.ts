import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import type { Row } from '../../../src/web/backlog/api.js';
import { MarkStore } from '../../../src/web/backlog/mark-store.js';
import { useBacklogPage } from '../../support/backlog-page.js';

const page = useBacklogPage();
const DISMISSED = { kind: 'dismissed' } as const;
const SNOOZED = { kind: 'snoozed', until: Date.UTC(2100, 0, 1) };

const rowOf = async (number: number) =>
  (await page.api('overview')).rows.find((row: Row) => row.number === number);

function store(content: string) {
  const { file } = page.session.marks;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

it('keeps marks across a restart, for their owner alone, and tells GitHub nothing', async () => {
  await page.api('mark', { numbers: [1, 2], mark: DISMISSED });
  await page.api('mark', { numbers: [3], mark: SNOOZED });
  await page.api('mark', { numbers: [2], mark: null });
  await page.restart();
  const rows = await Promise.all([1, 2, 3].map(rowOf));
  expect(rows.map(({ mark }) => mark)).toEqual([DISMISSED, null, SNOOZED]);
  expect(statSync(page.session.marks.file).mode & 0o777).toBe(0o600);
  expect(new MarkStore(page.dataDirectory, 'acme/other').read().size).toBe(0);
  expect(page.github.calls).toEqual([]);
});

it('undoes to the mark that was there before', async () => {
  await page.api('mark', { numbers: [1], mark: SNOOZED });
  const { undo } = await page.api('mark', { numbers: [1, 2], mark: DISMISSED });
  const { rows } = await page.api('undo', { id: undo });
  expect(rows.map(({ mark }: Row) => mark)).toEqual([null, SNOOZED]);
});

it('leaves alone, in undoing, a mark that another tab has set since', async () => {
  const { undo } = await page.api('mark', { numbers: [1, 2], mark: DISMISSED });
  await page.api('mark', { numbers: [1], mark: SNOOZED });
  const { rows } = await page.api('undo', { id: undo });
  expect(rows.map(({ mark }: Row) => mark)).toEqual([null, SNOOZED]);
});

it.each([
  ['its text', { digest: 'second' }, true],
  ['a comment', { updatedAt: Date.now() + 3_600_000 }, true],
  ['a new label', { labels: ['urgent'] }, true],
  ['a suggested label', { labels: ['shipping'] }, false],
  ['only the findings', { findings: [] }, false],
])('after a change of %s, %j, the issue is back: %s', async (_, change, isBack) => {
  await page.api('mark', { numbers: [7], mark: DISMISSED });
  Object.assign(page.issue(7), change);
  await page.api('refresh', {});
  expect(await rowOf(7)).toMatchObject({ isBack, mark: isBack ? null : DISMISSED });
});

it('loses nothing when two servers write at once', async () => {
  const stored = { mark: DISMISSED, at: 0, digest: '', labels: [] };
  const stores = [1, 2, 3].map(() => new MarkStore(page.dataDirectory, 'acme/shop'));
  await Promise.all(stores.map((each, at) => each.write(new Map([[at + 1, stored]]))));
  expect([...page.session.marks.read().keys()]).toEqual([1, 2, 3]);
});

it('reads format 1', async () => {
  store(`{"format":1,"marks":{
    "1":{"mark":{"kind":"dismissed"},"at":1800000000000,"digest":"first","labels":["bug"]},
    "2":{"mark":{"kind":"snoozed","until":4102444800000},"at":1800000000000,"digest":"first","labels":[]}}}`);
  expect([(await rowOf(1)).mark, (await rowOf(2)).mark]).toEqual([DISMISSED, SNOOZED]);
});

it.each([
  ['{"format":1,"marks":{"1":', /Cannot read .* Restore the file/],
  ['null', /another shape/],
  ['{"format":2}', /later release/],
])('never replaces the file %s', async (content, message) => {
  const file = store(content);
  expect((await page.api('mark', { numbers: [1], mark: DISMISSED })).message).toMatch(message);
  await expect(page.restart()).rejects.toThrow(message);
  expect(readFileSync(file, 'utf8')).toBe(content);
});
