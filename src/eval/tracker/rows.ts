import { z } from 'zod';
import { caseSchema, landedAt, openedAt } from '../../mine/cases.js';
import { groupBy } from '../../support/collections.js';
import { UserError } from '../../support/errors.js';
import { dateSchema, timeOf } from '../../text/dates.js';
import { readRows } from '../../text/json-rows.js';

const OUTCOMES = ['fixed', 'duplicate', 'unfixed', 'unclear', 'open'] as const;
export type Outcome = (typeof OUTCOMES)[number];

const rowSchema = caseSchema.extend({
  association: z.string().toUpperCase().nullish(),
  labels_on_arrival: z.array(z.string()).nullish(),
  labels: z.array(z.string()).nullish(),
  outcome: z.string().toLowerCase().pipe(z.enum(OUTCOMES)).nullish(),
  closed_at: dateSchema.nullish(),
  duplicate_of: caseSchema.shape.id.nullish(),
  fix_commits: z.array(z.string()).nullish(),
});
export type TrackerRow = z.infer<typeof rowSchema>;

/** A row, with what a replay needs worked out. */
export interface TrackedIssue {
  row: TrackerRow;
  number: number;
  outcome: Outcome;
  openedAt: number;
  /** Infinity for an open issue. */
  closedAt: number;
}

export interface WholeTracker {
  repo: string;
  /** Oldest first. */
  issues: TrackedIssue[];
}

export function readTrackerRows(files: readonly string[]): TrackerRow[] {
  const rows = files.flatMap((file) => readRows(file, rowSchema));
  if (rows.length === 0)
    throw new UserError(`${files.join(', ')}: no issues. Get some with "hunch mine --all".`);
  return rows;
}

export function trackersOf(rows: readonly TrackerRow[]): WholeTracker[] {
  return [...groupBy(rows, ({ repo }) => repo)].map(([repo, own]) => {
    own.sort((a, b) => openedAt(a) - openedAt(b));
    const numbers = numbersOf(own);
    return { repo, issues: own.map((row, at) => trackedIssue(row, numbers[at]!)) };
  });
}

/** Issues cite each other by number, so the rows' own are kept wherever they tell all apart. */
function numbersOf(rows: readonly TrackerRow[]): number[] {
  const own = rows.map(({ issue_number }) => Number(String(issue_number).replace(/^#/, '')));
  const areUsable = own.every(
    (number) => Number.isInteger(number) && number > 0 && number < 2 ** 31,
  );
  return areUsable && new Set(own).size === own.length ? own : rows.map((_, at) => at + 1);
}

/** A plain case, which has no outcome, was fixed if it has files. */
function trackedIssue(row: TrackerRow, number: number): TrackedIssue {
  const hasFiles = row.files.length + row.test_files.length > 0;
  const outcome = row.outcome ?? (hasFiles ? 'fixed' : row.closed_at ? 'unclear' : 'open');
  const opened = openedAt(row);
  const closed = row.closed_at ? Math.max(opened, timeOf(row.closed_at)) : landedAt(row);
  return {
    row,
    number,
    outcome,
    openedAt: opened,
    closedAt: outcome === 'open' ? Infinity : closed,
  };
}
