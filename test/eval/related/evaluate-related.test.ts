import { expect, it } from 'vitest';
import { evaluateRelated, relatedRowSchema } from '../../../src/eval/related/evaluate-related.js';
import { formatRelatedSummary } from '../../../src/eval/related/format.js';

const footnotes = 'Export to PDF drops the footnotes';
const row = (id: string, day: number, title: string, duplicate_of: string | null = null) => ({
  id,
  title,
  body: null,
  created_at: `2024-05-0${day}T00:00:00Z`,
  duplicate_of,
});
const rows = [
  row('third', 4, footnotes, 'first'),
  row('first', 1, 'Printing loses notes'),
  row('second', 2, footnotes, 'first'),
  row('other', 3, 'Add a dark theme'),
];

it('replays in time order, answers in row order, and counts any earlier member of the group', async () => {
  const { predictions, summary } = await evaluateRelated([{ name: 'editor', rows }]);
  expect(predictions.slice(0, 3)).toEqual([
    { id: 'third', related: ['second', 'other', 'first'], shown: ['second'] },
    { id: 'first', related: [], shown: [] },
    { id: 'second', related: ['first'], shown: [] },
  ]);
  expect(summary.overall).toEqual({
    issues: 4,
    duplicates: 2,
    hitAt1: 1,
    hitAt3: 1,
    hitAt10: 1,
    coverage: 0.25,
    shown: 1,
    shownPrecision: 1,
    shownRecall: 0.5,
  });
  expect(formatRelatedSummary(summary)).toMatch(
    /^editor +4 +2 +100\.0% .* 25\.0% +100\.0% +50\.0%$/m,
  );
});

it('keeps trackers apart', async () => {
  const { predictions } = await evaluateRelated([
    { name: 'a', rows },
    { name: 'b', rows: [row('alone', 9, footnotes)] },
  ]);
  expect(predictions.at(-1)).toEqual({ id: 'alone', related: [], shown: [] });
});

it('predicts alike without answers', async () => {
  const blind = await evaluateRelated([
    { name: 'a', rows: rows.map((known) => ({ ...known, duplicate_of: undefined })) },
  ]);
  expect(blind.predictions).toEqual((await evaluateRelated([{ name: 'a', rows }])).predictions);
  expect(blind.summary.overall).toMatchObject({ hitAt3: null, shownPrecision: null });
});

it('refuses a row whose date cannot be read', () => {
  expect(relatedRowSchema.safeParse({ ...rows[0], created_at: 'soon' }).success).toBe(false);
});
