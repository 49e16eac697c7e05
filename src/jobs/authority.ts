import { isMaintainer } from '../github/association.js';
import type { IssueComment } from '../github/types.js';
import { parseCommand } from '../triage/commands.js';
import { hasName } from '../triage/policy.js';
import { ownComment } from './answer/comment.js';
import type { ServedRepository } from './served-repository.js';

export async function isByMaintainer(
  repository: ServedRepository,
  { author, association }: IssueComment,
): Promise<boolean> {
  if (!author || author.isBot) return false;
  // The association does not show a membership that is private.
  return (
    isMaintainer(association) ||
    ['admin', 'write'].includes(await repository.permissionOf(author.login))
  );
}

export async function mayCommand(
  repository: ServedRepository,
  comment: IssueComment,
  reporter: string | null | undefined,
): Promise<boolean> {
  const { author } = comment;
  if (!author || author.isBot) return false;
  return hasName([author.login], reporter ?? '') || isByMaintainer(repository, comment);
}

/**
 * Whether, as of a command, a maintainer has switched Hunch off or deleted its comment. The thread
 * comes before our state, which lacks what was delivered late, or not saved by a workflow.
 */
export async function isOffByMaintainer(
  repository: ServedRepository,
  comments: readonly IssueComment[],
  { id, issue }: IssueComment,
): Promise<boolean> {
  const { facts, github } = repository;
  const thread = await facts.threads.get(issue);
  const last = await lastByMaintainer(
    repository,
    comments.filter((comment) => comment.id < id),
  );
  const isOff = parseCommand(last?.body)?.name === 'off';
  if (thread.off || (thread.commentId !== null && !ownComment(comments, thread))) {
    const dismissedAt = await github.dismissedAt(issue);
    if (dismissedAt !== undefined && dismissedAt >= (last?.createdAt ?? '')) return true;
  }
  if (last && last.id > ((await facts.threads.lastCommand(issue)) ?? 0)) return isOff;
  return thread.off && (thread.offByMaintainer || isOff);
}

/** Of the commands that switch Hunch on or off. */
async function lastByMaintainer(
  repository: ServedRepository,
  comments: readonly IssueComment[],
): Promise<IssueComment | undefined> {
  for (const comment of comments.toReversed()) {
    const command = parseCommand(comment.body);
    if (command && command.name !== 'help' && (await isByMaintainer(repository, comment)))
      return comment;
  }
  return undefined;
}
