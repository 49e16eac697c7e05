import type { Issue } from '../github/types.js';
import type { IssueFact, Thread } from '../state/facts/types.js';
import { skipReason } from '../triage/policy.js';
import { answer, textDigestOf } from './answer/answer.js';
import { copyIssue, readIssue } from './issue-copy.js';
import { isDueByLabel } from './only-labels.js';
import type { ServedRepository } from './served-repository.js';

/** Gives a new issue its first prediction and its answer. */
export async function triage(repository: ServedRepository, number: number): Promise<void> {
  const issue = await readIssue(repository, number);
  if (!issue || !(await repository.isActive())) return;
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
  if (reason) repository.context.log.info({ issue: issue.number, reason }, 'Skipped an issue');
  else await answer(repository, copy, thread);
}

/** Why an issue gets no answer unless someone asks for one now. */
export async function reasonToSkip(
  repository: ServedRepository,
  issue: Issue,
  thread: Thread,
): Promise<string | undefined> {
  const author = issue.author?.login ?? null;
  return (
    reasonToLeave(repository, issue) ??
    (thread.off ? 'it is switched off' : undefined) ??
    (issue.state === 'closed' ? 'it is closed' : undefined) ??
    (issue.author?.isBot && !thread.requested ? 'a bot opened it' : undefined) ??
    skipReason((await repository.config()).config, { ...issue, author }, thread.requested)
  );
}

/** Where GitHub would refuse any write. */
export function reasonToLeave({ github }: ServedRepository, issue: Issue): string | undefined {
  if (github.info.isArchived) return 'the repository is archived';
  return issue.isLocked ? 'it is locked' : undefined;
}
