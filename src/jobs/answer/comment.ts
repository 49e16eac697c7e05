import type { IssueComment } from '../../github/types.js';
import type { Thread } from '../../state/facts/types.js';
import { messageOf } from '../../support/errors.js';
import { COMMENT_MARKER, OFF_OPENING } from '../../triage/comment/render.js';
import type { ServedRepository } from '../served-repository.js';
import { type Receipt, receiptIn, withReceipt } from './receipt.js';

/** Stands for a comment's id from the sending of a post until its reply. */
const UNCONFIRMED = 0;

/** The author alone is not enough: in a workflow, other jobs comment under the same login. */
export function ownComment(
  comments: readonly IssueComment[],
  { commentId }: Thread,
): IssueComment | undefined {
  const ours = comments.filter(({ isOurs }) => isOurs);
  return (
    ours.find(({ id }) => id === commentId) ??
    ours.find(({ body }) => body.startsWith(COMMENT_MARKER))
  );
}

export function isOffComment({ body }: IssueComment): boolean {
  // An edit in the browser changes the line ends.
  return body.replaceAll('\r', '').startsWith(OFF_OPENING);
}

/** In a workflow, the comment also tells of the work that is `done` with it. */
export async function writeComment(
  { github, facts, context }: ServedRepository,
  issue: number,
  own: IssueComment | undefined,
  text: string,
  done: Partial<Receipt>,
): Promise<void> {
  const earlier = receiptIn(own);
  const labels = [...(earlier?.labels ?? []), ...(done.labels ?? [])];
  const body = context.isWorkflow ? withReceipt(text, { ...earlier, ...done, labels }) : text;
  if (!own) await facts.threads.update(issue, { commentId: UNCONFIRMED });
  else if (own.body !== body) await github.updateComment(own.id, body);
  const { id } = own ?? (await github.createComment(issue, body));
  await facts.threads.update(issue, { commentId: id });
}

/**
 * Whether our comment was switched off or deleted, and no `command` came after that. The thread on
 * GitHub tells, where the event was missed or the issue came from another repository.
 */
export async function isDismissed(
  { github, context }: ServedRepository,
  issue: number,
  { commentId }: Thread,
  own: IssueComment | undefined,
  command?: IssueComment,
): Promise<boolean> {
  if (own) return !command && isOffComment(own);
  if (commentId !== UNCONFIRMED) return !command && commentId !== null;
  // Either the post failed, or it was stored and has been deleted.
  const dismissedAt = await github.dismissedAt(issue).catch((error: unknown) => {
    // An answer does not wait for GraphQL.
    context.log.warn({ issue, reason: messageOf(error) }, 'Could not look for a deleted comment');
    return undefined;
  });
  return dismissedAt !== undefined && dismissedAt >= (command?.createdAt ?? '');
}
