import type {
  BacklogIssue,
  BacklogProgress,
  BacklogRelated,
  FindingName,
} from '../../triage/backlog/types.js';

// What the server and the browser say to each other.

/** How many of an issue's likeliest files the page and the brief show. */
export const SHOWN_FILES = 5;

/** Takes an issue out of the lanes: for good, or until a time. A change to the issue ends both. */
export type Mark = { kind: 'dismissed' } | { kind: 'snoozed'; until: number };

/** What a list needs of an issue. Its text and evidence are fetched when it is shown. */
export interface Row extends Pick<
  BacklogIssue,
  'number' | 'title' | 'createdAt' | 'labels' | 'assignees' | 'duplicateOf' | 'area'
> {
  findings: { name: FindingName; probability: number | null }[];
  suggestedLabels: { name: string; probability: number }[];
  /** The oldest issue of its group of duplicates, or else itself. */
  group: number;
  /** The likeliest file, if that lies directly in the area. */
  file: string | null;
  owners: string[];
  /** The first of its code owners who can be assigned, as no team can. */
  codeOwner: string | null;
  mark: Mark | null;
  /** Whether a change to the issue has ended a mark. */
  isBack: boolean;
}

export type WriteAccess = { isOn: true; login: string | null } | { isOn: false; reason: string };

export interface Overview {
  name: string;
  commit: string;
  webUrl: string | null;
  rows: Row[];
  /** Whether the scorecard has any fix to count. */
  hasScores: boolean;
  warnings: string[];
}

export interface OtherIssue extends BacklogRelated {
  body: string;
}

export interface Detail extends Omit<BacklogIssue, 'related'> {
  related: OtherIssue[];
  /** Of each of `files`, on GitHub. */
  fileUrls: (string | null)[];
  /** Markdown for a coding agent. */
  brief: string;
}

export interface Excerpt {
  path: string;
  firstLine: number;
  /** The numbers of the first and last line that the ranking points to. The rest is context. */
  likely: [number, number];
  lines: string[];
}

export interface Patch {
  commit: string;
  date: string;
  lines: string[];
  isCut: boolean;
}

/** What git holds of an issue's evidence. Whatever the clone lacks is left out. */
export interface Code {
  excerpts: Excerpt[];
  patches: Patch[];
}

export interface Change {
  rows: Row[];
  /** What to send to take it back. Null if nothing had to change. */
  undo: number | null;
}

export interface Failure {
  message: string;
  /** When GitHub will take writes again. */
  retryAt?: number;
}

export interface Reads {
  overview: { query: object; reply: Overview };
  access: { query: object; reply: WriteAccess };
  progress: { query: object; reply: BacklogProgress | null };
  search: { query: { q: string }; reply: number[] };
  detail: { query: { number: number }; reply: Detail };
  code: { query: { number: number }; reply: Code };
}

export interface Writes {
  refresh: { body: object; reply: Overview };
  mark: { body: { numbers: number[]; mark: Mark | null }; reply: Change };
  label: { body: { number: number; labels: string[] }; reply: Change };
  assign: { body: { number: number; login: string }; reply: Change };
  undo: { body: { id: number }; reply: Change };
}
