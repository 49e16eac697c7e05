import { z } from 'zod';
import type { IssueFact } from '../../state/facts/types.js';
import { UserError } from '../../support/errors.js';
import { dateSchema, timeOf } from '../../text/dates.js';
import { readRows } from '../../text/json-rows.js';
import { GH_FIELDS } from './gh.js';

/** An issue as a file gives it, with whatever that says of its fix. */
export interface IssueRow {
  issue: Omit<IssueFact, 'updatedAt'>;
  /** The fields that the file does not have, which is not to say that they are empty. */
  unstated: (
    'body' | 'author' | 'association' | 'labels' | 'automaticLabels' | 'arrivalLabels' | 'assignees'
  )[];
  updatedAt?: number;
  /** Whether the file says so, even if it names no path that the fix changed. */
  isFixed: boolean;
  fixedAt?: number;
  /** Absent where the file does not say what fixes changed. */
  changedPaths?: string[];
  baseCommit?: string;
  fixCommits: string[];
  /** The pull requests that closed it. */
  pulls: { number: number; repository?: { name: string } | null }[];
}

/** The names that `gh issue list --json` and GitHub's REST API use for the fields of a JSON line. */
const OTHER_NAMES = {
  issue_number: 'number',
  created_at: 'createdAt',
  updated_at: 'updatedAt',
  closed_at: 'closedAt',
  state_reason: 'stateReason',
  author: 'user',
  association: 'author_association',
};
const MAX_NUMBER = 2 ** 31 - 1;

const issueNumber = z.preprocess(
  (value) =>
    typeof value === 'string' && /^#?\d+$/.test(value.trim())
      ? Number(value.trim().replace('#', ''))
      : value,
  z.number().int().min(1).max(MAX_NUMBER),
);
const time = dateSchema.transform(timeOf);
/** Older versions of gh write year 1 for a time that has not come. */
const optionalTime = z.preprocess(
  (value) =>
    value === '' || (typeof value === 'string' && value.startsWith('0001-')) ? null : value,
  time.nullish(),
);
const names = z.array(
  z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]),
);
const logins = z.array(
  z.union([z.string(), z.object({ login: z.string() }).transform(({ login }) => login)]),
);
const lowerCase = z.string().toLowerCase().nullish();
const commitId = z.string().regex(/^[0-9a-f]{7,64}$/i, 'expected a commit id');

const rowSchema = z.preprocess(
  withOwnNames,
  z.object({
    issue_number: issueNumber,
    title: z.string(),
    created_at: time,
    body: z.string().nullish(),
    author: z
      .union([
        z.string(),
        z.object({ login: z.string().nullish() }).transform(({ login }) => login),
      ])
      .nullish(),
    association: z.string().toUpperCase().nullish(),
    updated_at: optionalTime,
    closed_at: optionalTime,
    state: lowerCase,
    state_reason: lowerCase,
    outcome: lowerCase,
    labels: names.nullish(),
    assignees: logins.nullish(),
    labels_on_arrival: names.nullish(),
    files: z.array(z.string()).nullish(),
    test_files: z.array(z.string()).nullish(),
    fixed_at: optionalTime,
    base_commit: z.string().nullish(),
    fix_commits: z.array(commitId).nullish(),
    closedByPullRequestsReferences: z
      .array(z.object({ number: z.number(), repository: z.object({ name: z.string() }).nullish() }))
      .nullish(),
    pull_request: z.unknown().optional(),
  }),
);
type Row = z.infer<typeof rowSchema>;

/** Reads the output of `gh issue list --json`, or JSON lines. Of two rows with one number, the later counts. */
export function readIssueRows(file: string): IssueRow[] {
  const rows = checkedRows(file).filter((row) => !row.pull_request);
  return [...new Map(rows.map((row) => [row.issue_number, issueRowOf(row)])).values()];
}

function checkedRows(file: string): Row[] {
  try {
    return readRows(file, rowSchema);
  } catch (error) {
    const lacksField = error instanceof UserError && error.message.includes('" is missing');
    throw lacksField
      ? new UserError(`${error.message} With gh, ask for --json ${GH_FIELDS}.`)
      : error;
  }
}

/** In place, so that the reader can tell a field with a wrong value from one that is missing. */
function withOwnNames(value: unknown): unknown {
  const row = value as Record<string, unknown>;
  for (const [name, other] of Object.entries(OTHER_NAMES))
    if (other in row) row[name] ??= row[other];
  return row;
}

function issueRowOf(row: Row): IssueRow {
  const state = stateOfRow(row);
  return {
    issue: {
      number: row.issue_number,
      title: row.title,
      body: row.body ?? null,
      author: row.author || null,
      association: row.association || undefined,
      state,
      labels: row.labels ?? row.labels_on_arrival ?? [],
      automaticLabels: row.labels_on_arrival ?? undefined,
      arrivalLabels: row.labels_on_arrival ?? undefined,
      assignees: row.assignees?.length ? row.assignees : undefined,
      labelRecords: [],
      isOutcomeUnclear: row.outcome ? row.outcome === 'unclear' : undefined,
      createdAt: row.created_at,
      closedAt: (state !== 'open' && row.closed_at) || undefined,
    },
    unstated: [
      ...(['body', 'author', 'association', 'labels', 'assignees'] as const).filter(
        (field) => row[field] === undefined,
      ),
      ...(row.labels_on_arrival ? [] : (['automaticLabels', 'arrivalLabels'] as const)),
    ],
    updatedAt: row.updated_at ?? undefined,
    isFixed: row.outcome === 'fixed',
    fixedAt: row.fixed_at ?? undefined,
    changedPaths: row.files ? [...row.files, ...(row.test_files ?? [])] : undefined,
    baseCommit: row.base_commit || undefined,
    fixCommits: row.fix_commits ?? [],
    pulls: row.closedByPullRequestsReferences ?? [],
  };
}

/** A reopened issue may keep the time at which it was closed. */
function stateOfRow({ state, closed_at, state_reason, outcome }: Row): IssueFact['state'] {
  if (state === 'open' || (state !== 'closed' && !closed_at)) return 'open';
  if (state_reason === 'duplicate' || outcome === 'duplicate') return 'duplicate';
  return state_reason === 'not_planned' || outcome === 'unfixed' ? 'not_planned' : 'completed';
}
