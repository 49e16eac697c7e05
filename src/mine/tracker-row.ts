import { arrivalLabelsOf } from '../engine/tracker/issue-fact.js';
import type { GitRepository } from '../git/repository.js';
import type { IssueRecord, LinkedFix } from '../github/types.js';
import { groundTruthOf } from '../rank/ground-truth.js';
import type { BranchHistory } from './branch-history.js';
import { presentAt } from './issue-case.js';
import { caseId, type MinedCase, pseudonymOf } from './mined.js';

/** A case with all that a replay of a whole tracker needs. */
export interface MinedIssue extends MinedCase {
  association: string;
  closed_at: string | null;
  outcome: 'fixed' | 'duplicate' | 'unfixed' | 'unclear' | 'open';
  fix_commits?: string[];
  duplicate_of: string | null;
  labels_on_arrival: string[];
  labels: string[];
  assignees: string[];
}

interface Source {
  /** `owner/name`. */
  repo: string;
  repository: GitRepository;
  branch: BranchHistory;
}

const DUPLICATE_LABEL = /^(?!.*(?:possibl|potential|maybe|not\b)).*\bduplicate$/i;

/** Any issue as a row, or the reason why it makes none. */
export async function rowOfIssue(
  issue: IssueRecord,
  { repo, repository, branch }: Source,
): Promise<MinedIssue | string> {
  const fix = fixOf(issue);
  const base = branch.tipAt(Date.parse(issue.createdAt));
  if (base === undefined) return "older than the clone's first commit";
  const outcome = outcomeOf(issue, branch);
  const { files, testFiles } = groundTruthOf(fix?.paths ?? []);
  const original = outcome === 'duplicate' ? issue.duplicateOf : undefined;
  const { author } = issue;
  return {
    id: caseId(repo, issue.number),
    repo,
    issue_number: issue.number,
    title: issue.title,
    body: issue.body,
    // The App passes a bot's issue over, so a replay must be able to tell one.
    author: author && (author.isBot ? author.login : pseudonymOf(repo, author.login)),
    association: issue.association,
    created_at: issue.createdAt,
    closed_at: outcome === 'open' ? null : issue.closedAt,
    base_commit: base,
    outcome,
    files: await presentAt(repository, base, files),
    test_files: testFiles,
    duplicate_of: original === undefined ? null : caseId(repo, original),
    labels_on_arrival: arrivalLabelsOf(issue, issue.labelEvents),
    labels: issue.labels,
    assignees: issue.assignees.map((login) => pseudonymOf(repo, login)),
    ...(outcome === 'fixed' && {
      fixed_at: fix?.landedAt ?? issue.closedAt,
      fix_commits: fix ? [fix.commit] : [],
      link: fix?.link,
    }),
  };
}

/** A fix that is older than its issue may be in the issue's base already. */
function fixOf({ fix, createdAt }: IssueRecord): LinkedFix | undefined {
  const isEarlier = fix && Date.parse(fix.landedAt) < Date.parse(createdAt);
  return isEarlier ? undefined : fix;
}

function outcomeOf(issue: IssueRecord, branch: BranchHistory): MinedIssue['outcome'] {
  if (issue.state === 'open') return 'open';
  if (fixOf(issue) || issue.unreadFix) return 'fixed';
  const isDuplicate =
    issue.stateReason === 'duplicate' ||
    issue.duplicateOf !== undefined ||
    issue.labels.some((label) => DUPLICATE_LABEL.test(label));
  if (isDuplicate) return 'duplicate';
  const isMentioned = issue.fix || issue.isMentionedByMerge || branch.mentions(issue.number);
  return isMentioned ? 'unclear' : 'unfixed';
}
