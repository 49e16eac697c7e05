import { oneLine } from '../../support/table.js';
import type { Backlog, BacklogFile, BacklogIssue, Finding, FindingName } from './types.js';

/** An open issue as `hunch backlog --json` prints it and the API returns it. */
export interface BacklogIssueJson {
  number: number;
  title: string;
  findings: FindingName[];
  /** Each finding with its chance and its reason. */
  evidence: Finding[];
  duplicate_of: number | null;
  /** All issues in its group of duplicates, itself included. */
  group: number[];
  related: { number: number; probability: number; duplicate: boolean }[];
  /** The full id of the commit that may have fixed it. */
  fixed_by: string | null;
  fix_chance: number;
  /** The labels that it lacks. */
  labels: string[];
  /** Whether the App would show the files. */
  listed: boolean;
  files: BacklogFile[];
  tests: BacklogIssue['tests'];
  suspects: BacklogIssue['suspects'];
  area: string | null;
  owners: { code_owners: string[]; recent_authors: string[] };
}

export interface BacklogJson {
  commit: string;
  /** Newest first. */
  issues: BacklogIssueJson[];
}

export function backlogJsonOf({ commit, issues }: Backlog): BacklogJson {
  return { commit, issues: issues.map(issueJsonOf) };
}

function issueJsonOf(issue: BacklogIssue): BacklogIssueJson {
  const { number, title, findings, group, listed, files, tests, suspects, area, owners } = issue;
  return {
    ...{ number, title, findings: findings.map(({ name }) => name), evidence: findings },
    duplicate_of: issue.duplicateOf,
    group,
    related: issue.related.map(({ number, probability, isDuplicate }) => ({
      number,
      probability,
      duplicate: isDuplicate,
    })),
    fixed_by: issue.fixedBy?.commit ?? null,
    fix_chance: issue.fixChance,
    labels: issue.suggestedLabels.map(({ name }) => name),
    ...{ listed, files, tests, suspects, area },
    owners: { code_owners: owners.codeOwners, recent_authors: owners.recentAuthors },
  };
}

type Cell = string | number | null | undefined | readonly string[];

const COLUMNS: Record<string, (issue: BacklogIssue, webUrl: string | null) => Cell> = {
  number: ({ number }) => number,
  title: ({ title }) => title,
  findings: ({ findings }) => findings.map(({ name }) => name),
  reasons: ({ findings }) => findings.map(({ reason }) => reason),
  duplicate_of: ({ duplicateOf }) => duplicateOf,
  fixed_by: ({ fixedBy }) => fixedBy?.commit,
  fix_chance: ({ fixChance }) => fixChance.toFixed(2),
  labels: ({ suggestedLabels }) => suggestedLabels.map(({ name }) => name),
  file: ({ files }) => files[0]?.path,
  file_chance: ({ files }) => files[0]?.probability.toFixed(2),
  area: ({ area }) => area,
  owners: ({ owners }) => [...owners.codeOwners, ...owners.recentAuthors],
  current_labels: ({ labels }) => labels,
  assignees: ({ assignees }) => assignees,
  author: ({ author }) => author,
  created_at: ({ createdAt }) => new Date(createdAt).toISOString(),
  url: ({ number }, webUrl) => webUrl && `${webUrl}/issues/${number}`,
};

/** A header and one line for each issue, as RFC 4180 has it. */
export function backlogCsvOf({ issues, webUrl }: Pick<Backlog, 'issues' | 'webUrl'>): string {
  const rows = issues.map((issue) => Object.values(COLUMNS).map((cell) => cell(issue, webUrl)));
  return [Object.keys(COLUMNS), ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('');
}

/** In many countries a spreadsheet also starts a cell after a semicolon, whatever the quotes. */
const FORMULA_START = /(?<=^|;)(?=[\s"]{0,64}[=+\-@＝＋－＠])/g;

function csvCell(cell: Cell): string {
  const text = oneLine(Array.isArray(cell) ? cell.join(' | ') : String(cell ?? ''))
    .replace(/\s+/g, ' ')
    .replace(FORMULA_START, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
