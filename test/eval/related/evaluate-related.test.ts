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
  expect(predictions.slice(0, 3)).toMatchObject([
    {
      id: 'third',
      related: ['second', 'other', 'first'],
      shown: ['second'],
      duplicate_of: 'second',
    },
    { id: 'first', related: [], shown: [], duplicate_of: null, probability: null },
    { id: 'second', related: ['first'], shown: [], duplicate_of: null },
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
    verdicts: 1,
    verdictPrecision: 1,
    verdictRecall: 0.5,
    verdictChance: predictions[0]!.probability,
    calibration: [
      { from: 0, issues: 2, chance: expect.closeTo(0, 2), right: 0.5 },
      { from: 0.5, issues: 1, chance: predictions[0]!.probability, right: 1 },
    ],
  });
  expect(formatRelatedSummary(summary)).toMatch(/^editor +1 +100\.0% +50\.0% +\d/m);
  expect(formatRelatedSummary(summary)).toMatch(
    /^editor +4 +2 +100\.0% .* 25\.0% +100\.0% +50\.0%$/m,
  );
});

it('counts a verdict as wrong where it names an issue of another group', async () => {
  const twin = row('twin', 5, footnotes, 'other');
  const { summary } = await evaluateRelated([{ name: 'editor', rows: [...rows, twin] }]);
  expect(summary.overall).toMatchObject({
    verdicts: 2,
    verdictPrecision: 0.5,
    verdictRecall: 1 / 3,
  });
});

it('keeps trackers apart', async () => {
  const { predictions } = await evaluateRelated([
    { name: 'a', rows },
    { name: 'b', rows: [row('alone', 9, footnotes)] },
  ]);
  expect(predictions.at(-1)).toMatchObject({ id: 'alone', related: [], shown: [] });
});

it('predicts alike without answers', async () => {
  const blind = await evaluateRelated([
    { name: 'a', rows: rows.map((known) => ({ ...known, duplicate_of: undefined })) },
  ]);
  expect(blind.predictions).toEqual((await evaluateRelated([{ name: 'a', rows }])).predictions);
  expect(blind.summary.overall).toMatchObject({
    hitAt3: null,
    shownPrecision: null,
    verdictPrecision: null,
  });
});

it('refuses a row whose date cannot be read', () => {
  expect(relatedRowSchema.safeParse({ ...rows[0], created_at: 'soon' }).success).toBe(false);
});
