import { z } from 'zod';
import type { GroundTruth } from '../rank/ground-truth.js';
import { UserError } from '../support/errors.js';
import { DAY_MS } from '../support/time.js';
import { dateSchema, timeOf } from '../text/dates.js';
import { readRows } from '../text/json-rows.js';

/** How long after its issue a fix is taken to have landed, where the case does not say. */
const ASSUMED_FIX_DELAY_MS = 14 * DAY_MS;

const paths = z
  .array(z.string())
  .nullish()
  .transform((list) => list ?? []);
const optionalText = z
  .string()
  .nullish()
  .transform((text) => text ?? null);

export const caseSchema = z.object({
  id: z.union([z.string().min(1), z.number()]),
  repo: z.string().regex(/^(?!\.\.?\/)[\w.-]+\/[\w.-]+$/, 'expected owner/name'),
  title: z.string(),
  body: optionalText,
  author: optionalText,
  created_at: dateSchema,
  fixed_at: dateSchema.nullish(),
  issue_number: z.union([z.number(), z.string()]).nullish(),
  base_commit: z.string().min(1),
  files: paths,
  test_files: paths,
});

/** An issue, the commit to rank it at, and the files that its fix changed. */
export type Case = z.infer<typeof caseSchema>;

export function openedAt({ created_at }: Case): number {
  return timeOf(created_at);
}

/** Issues opened after this may learn from the case. */
export function landedAt(item: Case): number {
  return item.fixed_at
    ? Math.max(timeOf(item.fixed_at), openedAt(item))
    : openedAt(item) + ASSUMED_FIX_DELAY_MS;
}

export function groundTruthOfCase({ files, test_files }: Case): GroundTruth {
  return { files, testFiles: test_files };
}

export function readCases(files: readonly string[]): Case[] {
  const cases = files.flatMap((file) => readRows(file, caseSchema));
  if (cases.length === 0)
    throw new UserError(`${files.join(', ')}: no cases. Make some with "hunch mine".`);
  return cases;
}
