import { DAY_MS } from '../../support/time.js';
import type { LinkKind, RepositoryInfo } from '../types.js';
import type { CommitNode, IssueNode, MergedPull, PullNode } from './nodes.js';
import { closedNumbers, mentionedNumbers } from './references.js';

export type Link = { kind: LinkKind; pull: MergedPull } | { kind: 'explicit'; commit: CommitNode };

/** How far apart a merge and the closing of an issue may be to count as "about then". */
const ABOUT_THEN_MS = 3 * DAY_MS;

/** An issue closed as not planned or as a duplicate has no fix, whatever links to it. */
export function isCompleted(issue: IssueNode): issue is IssueNode & { closedAt: string } {
  const { state, stateReason, closedAt } = issue;
  const isDeclined = stateReason === 'not_planned' || stateReason === 'duplicate';
  return state === 'CLOSED' && closedAt !== null && !isDeclined;
}

/** Links may cross repositories, and name pull requests that were never merged. */
export function mergedHere(pulls: PullNode[], repository: RepositoryInfo): MergedPull[] {
  return pulls.filter(
    (pull): pull is MergedPull => pull.mergedAt !== null && pull.repository === repository.id,
  );
}

/** The strongest explicit or implicit link from an issue to what fixed it. */
export function findLink(issue: IssueNode, repository: RepositoryInfo): Link | undefined {
  if (!isCompleted(issue)) return undefined;
  const closedAt = Date.parse(issue.closedAt);
  const delay = (pull: MergedPull): number => closedAt - Date.parse(pull.mergedAt);
  const isBackport = (pull: MergedPull): number =>
    Number(pull.baseRefName !== repository.defaultBranch);
  const best = (pulls: MergedPull[]): MergedPull | undefined =>
    pulls.sort(
      (a, b) => isBackport(a) - isBackport(b) || Math.abs(delay(a)) - Math.abs(delay(b)),
    )[0];

  const closer = issue.closings[0]?.closer;
  if (closer && closer.repository === repository.id) {
    // A keyword that is only in a commit closes the issue without linking its pull request.
    const pulls = mergedHere(
      'oid' in closer ? closer.associatedPullRequests : [closer],
      repository,
    );
    const pull = best(pulls);
    if (pull) return { kind: 'explicit', pull };
    if ('oid' in closer) return { kind: 'explicit', commit: closer };
  }

  // GitHub ignores a keyword in a title, or in a pull request into another branch.
  const mentioning = mergedHere(issue.mentions, repository).filter(
    (pull) => delay(pull) > -ABOUT_THEN_MS,
  );
  const declared = best([
    ...mergedHere(issue.closedByPullRequestsReferences, repository),
    ...mentioning.filter(({ title, body }) =>
      [title, body].some((text) => closedNumbers(text, repository).includes(issue.number)),
    ),
  ]);
  if (declared) return { kind: 'explicit', pull: declared };

  const thread = [issue, ...issue.comments];
  const mentioned = new Set(thread.flatMap(({ body }) => mentionedNumbers(body, repository)));
  const mutual = best(
    mentioning.filter((pull) => mentioned.has(pull.number) && delay(pull) < ABOUT_THEN_MS),
  );
  return mutual && { kind: 'implicit', pull: mutual };
}
