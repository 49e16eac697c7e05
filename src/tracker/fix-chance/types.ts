import type { IssueClues } from '../clues.js';

/** What the fix chance reads of an issue. Whatever is absent is taken to be average. */
export interface FixClues extends IssueClues {
  id?: number;
  author?: string | null;
  isByMaintainer?: boolean;
  /** The labels that it arrived with. */
  labels?: readonly string[];
  /** The ranking's chance that the first ten files hold a right one. */
  confidence?: number;
}

export interface ClosedIssue extends FixClues {
  id: number;
  createdAt: number;
  closedAt: number;
  isFixed: boolean;
}

/** By name. A feature that is not known is left out. */
export type Features = Map<string, number>;

export interface FixChance {
  /** The chance that the issue is closed by a change to this repository. */
  probability: number;
  /** The same for this repository's average issue. */
  fixRate: number;
  /** How many of its issues' outcomes were learned from. */
  closedIssues: number;
  /** What speaks most against a fix, if anything stands out. It quotes nothing of the issue. */
  objection?: string;
}
