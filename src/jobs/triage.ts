import type { Issue } from '../github/types.js';
import type { IssueFact } from '../state/facts/types.js';
import { bySetting } from '../triage/policy.js';
import { answer, textDigestOf } from './answer/answer.js';
import { copyIssue, readIssue } from './issue-copy.js';
import { isDueByLabel } from './only-labels.js';
import type { ServedRepository } from './served-repository.js';
import { logSkip, reasonToLeave, reasonToSkip } from './skip.js';

/** Gives a new issue its first prediction and its answer. */
export async function triage(repository: ServedRepository, number: number): Promise<void> {
  const issue = await readIssue(repository, number);
  if (!issue) return;
  if (!(await repository.isActive()))
    return logSkip(
      repository,
      number,
      reasonToLeave(repository, issue) ?? bySetting('enabled: false'),
    );
  const copy = await copyIssue(repository, issue);
  if (copy) await answerIfDue(repository, issue, copy, true);
}

/** Follows a change to an issue's text, labels or state. New text is answered, and one of `only_labels`. */
export async function refresh(repository: ServedRepository, number: number): Promise<void> {
  // Text that was edited out must go even while Hunch is switched off.
  const isKnown = (await repository.facts.issues.get(number)) !== undefined;
  if (!isKnown && !(await repository.isActive())) return;
  const issue = await readIssue(repository, number);
  const copy = issue && (await copyIssue(repository, issue));
  if (copy) await answerIfDue(repository, issue, copy, false);
}

async function answerIfDue(
  repository: ServedRepository,
  issue: Issue,
  copy: IssueFact,
  isNew: boolean,
): Promise<void> {
  const thread = await repository.facts.threads.get(issue.number);
  const isFollowed = isNew || thread.answered !== null || thread.commentId !== null;
  if (!isFollowed || thread.answered === textDigestOf(copy)) {
    if (!(await isDueByLabel(repository, issue, thread))) return;
    // A maintainer can label hundreds of issues at once.
    repository.context.github(repository.record.installationId).throwIfWritingTooFast();
  }
  const reason = await reasonToSkip(repository, issue, thread);
  if (reason) logSkip(repository, issue.number, reason);
  else await answer(repository, copy, thread);
}
