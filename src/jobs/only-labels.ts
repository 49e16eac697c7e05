import type { Issue, IssueThread } from '../github/types.js';
import type { Thread } from '../state/facts/types.js';
import { hasAnyName, hasName } from '../triage/policy.js';
import { MAX_MISSED_ISSUE_AGE_MS } from './limits.js';
import type { ServedRepository } from './served-repository.js';

/** Whether an issue that has not had its answer carries one of `only_labels`. */
export async function awaitsAnswerByLabel(
  repository: ServedRepository,
  { state, labels }: Issue,
  { admitted, off }: Thread,
): Promise<boolean> {
  if (admitted || off || state !== 'open' || labels.length === 0) return false;
  return hasAnyName(labels, (await repository.config()).config.only_labels);
}

/**
 * The label must be new, or any change to an old issue that has long had it would bring a comment.
 * The timeline tells, so this holds after a missed event and without a saved state.
 */
export async function isDueByLabel(
  repository: ServedRepository,
  issue: Issue & Partial<IssueThread>,
  thread: Thread,
): Promise<boolean> {
  if (!(await awaitsAnswerByLabel(repository, issue, thread))) return false;
  const { config } = await repository.config();
  const events = issue.labelEvents ?? (await repository.github.listLabelEvents(issue.number));
  const since = Math.max(repository.record.servedSince, Date.now() - MAX_MISSED_ISSUE_AGE_MS);
  return issue.labels
    .filter((label) => hasName(config.only_labels, label))
    .some((label) => {
      const last = events.findLast((event) => event.label === label);
      // The timeline may lag. An issue that was kept waiting did not have the label then.
      if (last?.action !== 'labeled') return thread.answered !== null;
      // GitHub's times are cut to the second.
      return Date.parse(last.createdAt) + 1000 >= since;
    });
}
