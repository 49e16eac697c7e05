import { isMaintainer } from '../../github/association.js';
import type { KnownIssue } from '../../state/facts/types.js';
import type { IssueClues } from '../../tracker/clues.js';
import type { ClosedIssue, FixClues } from '../../tracker/fix-chance/types.js';
import type { IssueInput } from '../issue-input.js';
import type { RankedIssue } from './issue-reader.js';

function reporterOf({
  author,
  association,
}: IssueInput): Pick<FixClues, 'author' | 'isByMaintainer'> {
  return {
    author,
    isByMaintainer: association === undefined ? undefined : isMaintainer(association),
  };
}

/** The issue at hand, as the fix chance reads it. */
export function fixCluesOf({ issue, ranking }: RankedIssue, clues: IssueClues): FixClues {
  const { number: id, labels, arrivalLabels = labels } = issue;
  return {
    ...clues,
    ...reporterOf(issue),
    id,
    labels: arrivalLabels,
    confidence: ranking?.confidence,
  };
}

/**
 * A stored issue, as the fix chance learns from it. Gives nothing while its outcome is not known.
 * The labels that were set later often tell the outcome, and are left out.
 */
export function closedIssueOf(
  issue: Omit<KnownIssue, 'version'>,
  clues: IssueClues,
): ClosedIssue | undefined {
  const { number: id, state, fix, arrivalLabels: labels, confidence, createdAt } = issue;
  if (state === 'open' || (issue.isOutcomeUnclear && !fix)) return undefined;
  const closedAt = issue.closedAt ?? issue.updatedAt;
  const isFixed = fix !== undefined;
  return { ...clues, ...reporterOf(issue), id, labels, confidence, createdAt, closedAt, isFixed };
}
