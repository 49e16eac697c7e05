import { isMaintainer } from '../association.js';
import type { Session } from '../connection.js';
import type { ClosingComment, IssueRecord } from '../types.js';
import type { FoundFix } from './landings.js';
import type { IssueNode } from './nodes.js';
import { threadOf } from './thread.js';

/** People also close first and explain next. */
const AFTERWORD_MS = 10 * 60_000;
/** An earlier comment is a step in the discussion, such as a question that got no reply. */
const FOREWORD_MS = 7 * 86_400_000;

export async function recordOf(
  node: IssueNode,
  fix: FoundFix,
  session: Session,
): Promise<IssueRecord> {
  return {
    ...(await threadOf(node, session)),
    ...(typeof fix === 'string' ? { unreadFix: fix } : { fix }),
    answer: answerOf(node),
  };
}

function answerOf(issue: IssueNode): ClosingComment | undefined {
  const { state, closedAt, comments } = issue;
  if (state === 'OPEN' || closedAt === null) return undefined;
  for (const { author, authorAssociation, body, createdAt, ...comment } of comments.toReversed()) {
    const delay = Date.parse(createdAt) - Date.parse(closedAt);
    if (delay > AFTERWORD_MS || delay < -FOREWORD_MS) continue;
    if (!author || author.isBot) continue;
    if (!isMaintainer(authorAssociation) && !hasTriaged(author.login, issue)) continue;
    // A command to a bot answers nothing.
    if (body.trimStart().startsWith('/')) continue;
    return { commentId: comment.fullDatabaseId, url: comment.url, author: author.login, body };
  }
  return undefined;
}

/**
 * The association does not show a membership that is private. But only someone who works on the
 * repository can close or label another's issue.
 */
function hasTriaged(login: string, { author, closings, labelings }: IssueNode): boolean {
  return (
    login !== author?.login &&
    [...closings, ...labelings].some(({ actor }) => actor?.login === login)
  );
}
