import type { IssueComment } from '../../github/types.js';
import type { IssueFact, Thread } from '../../state/facts/types.js';
import { COMMENT_MARKER } from '../../triage/comment/render.js';
import { MAX_THREAD_CHARACTERS } from '../limits.js';
import type { ServedRepository } from '../served-repository.js';

const COMMAND_LINE = /^ {0,3}\/hunch\b.*$/gim;

/** The author alone is not enough: in a workflow, other jobs comment under the same login. */
export function ownComment(
  comments: readonly IssueComment[],
  { commentId }: Thread,
): IssueComment | undefined {
  return comments.find(
    ({ id, isOurs, body }) => isOurs && (id === commentId || body.startsWith(COMMENT_MARKER)),
  );
}

export async function writeComment(
  { github, facts }: ServedRepository,
  issue: number,
  own: IssueComment | undefined,
  body: string,
): Promise<void> {
  if (own && own.body !== body) await github.updateComment(own.id, body);
  const { id } = own ?? (await github.createComment(issue, body));
  await facts.threads.update(issue, { commentId: id });
}

/** The issue with what people have added since. Where that is too long, the newest details stay. */
export function withThread(issue: IssueFact, comments: readonly IssueComment[]): IssueFact {
  const parts = [issue.body ?? ''];
  let room = MAX_THREAD_CHARACTERS - parts[0]!.length;
  for (const { author, isOurs, body } of comments.toReversed()) {
    // A quote of our own comment would hand the last ranking back as evidence.
    const detail = body
      .replace(COMMAND_LINE, '')
      .replace(/^ {0,3}>.*$/gm, '')
      .trim()
      .slice(0, Math.max(0, room));
    if (isOurs || author?.isBot || detail === '') continue;
    parts.splice(1, 0, detail);
    room -= detail.length + 2;
  }
  return { ...issue, body: parts.join('\n\n') };
}
