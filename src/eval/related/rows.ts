import { parse } from 'node:path';
import { z } from 'zod';
import { UserError } from '../../support/errors.js';
import { readRows } from '../../text/json-rows.js';
import { dateSchema, timeOf } from '../../text/dates.js';

const issueId = z.union([z.string(), z.number()]);
/** An export may have a field of the same name and another shape, which is no mistake. */
const optionalText = z.string().optional().catch(undefined);

export const relatedRowSchema = z.object({
  id: issueId,
  title: z.string(),
  body: z.string().nullish(),
  author: optionalText,
  created_at: dateSchema,
  outcome: optionalText,
  duplicate_of: issueId.nullish(),
});
export type RelatedRow = z.infer<typeof relatedRowSchema>;

export interface RelatedPrediction {
  id: RelatedRow['id'];
  related: RelatedRow['id'][];
  shown: RelatedRow['id'][];
  /** The earlier issue that Hunch calls this one a likely duplicate of. */
  duplicate_of: RelatedRow['id'] | null;
  /** The chance of the first of `related`. */
  probability: number | null;
}

export interface TrackerRows {
  name: string;
  rows: readonly RelatedRow[];
}

/** Each file is one tracker. */
export function readTrackers(files: readonly string[]): TrackerRows[] {
  const trackers = files.map((file) => ({
    name: parse(file).name,
    rows: readRows(file, relatedRowSchema),
  }));
  if (trackers.every(({ rows }) => rows.length === 0))
    throw new UserError('--cases holds no issue. Put one JSON object on each line.');
  return trackers;
}

/** Oldest first, each with its position among the rows. */
export function timelineOf(
  rows: readonly RelatedRow[],
): { row: RelatedRow; position: number; createdAt: number }[] {
  return rows
    .map((row, position) => ({ row, position, createdAt: timeOf(row.created_at) }))
    .sort((a, b) => a.createdAt - b.createdAt);
}

export function groupOf(row: RelatedRow): string {
  return String(row.duplicate_of ?? row.id);
}
