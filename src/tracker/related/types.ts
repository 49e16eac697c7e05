import type { IssueClues } from '../clues.js';

export interface DatedIssue extends IssueClues {
  /** The issue's number. */
  id: number;
  /** Milliseconds since 1970. */
  createdAt: number;
  author?: string | null;
}

export interface RelatedMatch {
  id: number;
  /** The estimated chance that both issues report the same thing. */
  probability: number;
  /** Whether it is close enough to name in the comment. True of the first three at most. */
  worthShowing: boolean;
  /** Whether Hunch calls the issue a likely duplicate of this one. True of the first at most. */
  isDuplicate: boolean;
}
