import type { IssueClues } from '../clues.js';

export interface LabelledIssue extends IssueClues {
  /** The issue's number: higher is newer. */
  id: number;
  /** The labels on it that someone other than Hunch set. */
  labels: readonly string[];
  /**
   * The labels that it would have if no person had triaged it: a template's and other bots'. Absent
   * where that is not known.
   */
  automatic?: readonly string[];
  isOpen?: boolean;
  /** Where these times are known, issues teach in the order in which their labels became known. */
  createdAt?: number;
  closedAt?: number;
  /** Labels that Hunch applied and that are still there. They count neither way. */
  applied?: readonly string[];
  /** Labels that Hunch applied and a person removed. They count against the guess. */
  removed?: readonly string[];
}

export interface LabelGuess {
  name: string;
  probability: number;
  /** Whether it clears the threshold that this repository's past gives for the wanted precision. */
  confident: boolean;
}

export interface LabelOptions {
  /** The share of applied labels that should be right. */
  precision?: number;
  /** Which labels may be guessed. By default, all but workflow labels. */
  allows?: (name: string) => boolean;
  /** The labels that the issue has now. No guess is confident that past issues show one to rule out. */
  onIssue?: readonly string[];
}
