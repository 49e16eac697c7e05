import type { Progress } from '../../support/progress.js';
import type { LineRange } from '../../text/outline/types.js';
import type { ChosenLabel } from '../choose-labels.js';
import type { RelatedIssue } from '../comment/content.js';
import type { Owners } from '../owners/owners.js';

// All of this is plain JSON, and times are milliseconds since 1970. In a reason, text from the
// repository or the issue stands between backticks.

/** What can be found about an issue, in the order in which a maintainer would act on it. */
export const FINDING_TITLES = {
  duplicate: 'Duplicates',
  already_fixed: 'Possibly already fixed',
  no_change: 'Probably needs no change',
  needs_info: 'Lacks what a fix needs',
  missing_labels: 'Missing labels',
  well_located: 'Well located',
} as const;

export type FindingName = keyof typeof FINDING_TITLES;

export interface Finding {
  name: FindingName;
  /** The chance that it is right. Null for what a rule finds, such as an empty template. */
  probability: number | null;
  reason: string;
}

export interface BacklogFile {
  path: string;
  probability: number;
  lines: LineRange;
  symbol: string | null;
  reasons: string[];
}

export interface NamedCommit {
  /** The full id. */
  commit: string;
  subject: string;
  reasons: string[];
}

export interface FixingCommit extends NamedCommit {
  probability: number;
  citation?: 'closes' | 'mentions';
}

export interface SuggestedLabel extends ChosenLabel {
  reason: string;
}

/** An earlier issue, open or closed. */
export interface BacklogRelated extends RelatedIssue {
  /** The chance that both report the same thing. */
  probability: number;
  isDuplicate: boolean;
}

/** What people wrote and set. */
export interface WrittenIssue {
  number: number;
  title: string;
  body: string;
  author: string | null;
  createdAt: number;
  updatedAt: number;
}

export interface BacklogIssue extends WrittenIssue {
  /** Those that it has now. */
  labels: string[];
  assignees: string[];
  /** Changes when its title or body does. */
  digest: string;
  /** In the order of `FINDING_TITLES`. */
  findings: Finding[];
  suggestedLabels: SuggestedLabel[];
  /** The likeliest files, whether or not the App would list them. */
  files: BacklogFile[];
  /** Whether the App would list them. */
  listed: boolean;
  tests: { path: string; probability: number }[];
  suspects: NamedCommit[];
  related: BacklogRelated[];
  /** The earlier issue that it repeats, which is among `related` and may be closed. */
  duplicateOf: number | null;
  /** The numbers of all issues in its group of duplicates, itself included, oldest first. Empty if it is in none. */
  group: number[];
  fixedBy: FixingCommit | null;
  /** The chance that it ends in a change to this repository. */
  fixChance: number;
  /** The folder that probably holds the fix, without a final slash: `.` for the top one, and null if none stands out. */
  area: string | null;
  owners: Owners;
}

export interface Backlog {
  commit: string;
  /** `owner/name`, where it is known. */
  name: string | null;
  /** The repository's page on GitHub, where it has one. */
  webUrl: string | null;
  /** Every open issue, newest first. */
  issues: BacklogIssue[];
  /** The closed issues that any of them names as related, to be read side by side. */
  closedIssues: WrittenIssue[];
  warnings: string[];
}

export interface BacklogProgress {
  /** Issues that are triaged so far, of the `total` that need it. */
  done: number;
  total: number;
}

/** What `Engine.backlog(request): Promise<Backlog>` takes. */
export interface BacklogRequest {
  /** Default: `HEAD`. */
  rev?: string;
  /** Triages every issue again, whatever an earlier run found. */
  fresh?: boolean;
  /** Hears of every stage, indexing included. */
  progress?: Progress;
  onProgress?: (progress: BacklogProgress) => void;
  /** Stops the run after the issue at hand. What is done by then is not done again. */
  signal?: AbortSignal;
}
