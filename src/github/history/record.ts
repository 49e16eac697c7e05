import { isMaintainer } from '../association.js';
import type { Session } from '../connection.js';
import type { ClosingComment, IssueRecord, RepositoryInfo } from '../types.js';
import { originalOf } from './duplicate.js';
import type { FoundFix } from './landings.js';
import { mergedHere } from './links.js';
import type { IssueNode } from './nodes.js';
import { threadOf } from './thread.js';

type SignedComment = Omit<IssueNode['comments'][number], 'author'> & { login: string };

/** People also close first and explain next. */
const AFTERWORD_MS = 10 * 60_000;
/** An earlier comment is a step in the discussion, such as a question that got no reply. */
const FOREWORD_MS = 7 * 86_400_000;

export async function recordOf(
  node: IssueNode,
  fix: FoundFix,
  repository: RepositoryInfo,
  session: Session,
): Promise<IssueRecord> {
  return {
    ...(await threadOf(node, session)),
    ...(typeof fix === 'string' ? { unreadFix: fix } : { fix }),
    answer: answerOf(node),
    duplicateOf:
      node.state === 'OPEN' ? undefined : originalOf(node, closingWordsOf(node), repository),
    isMentionedByMerge: mergedHere(node.mentions, repository).length > 0,
  };
}

/** What people wrote about when the issue closed, the last first. */
function closingCommentsOf({ state, closedAt, comments }: IssueNode): SignedComment[] {
  if (state === 'OPEN' || closedAt === null) return [];
  return comments.toReversed().flatMap(({ author, ...comment }) => {
    const delay = Date.parse(comment.createdAt) - Date.parse(closedAt);
    const isThen = delay <= AFTERWORD_MS && delay >= -FOREWORD_MS;
    return isThen && author && !author.isBot ? { ...comment, login: author.login } : [];
  });
}

function isByMaintainer({ authorAssociation, login }: SignedComment, issue: IssueNode): boolean {
  return isMaintainer(authorAssociation) || hasTriaged(login, issue);
}

/** Of those who may close it. A bystander's guess is no verdict. */
function closingWordsOf(issue: IssueNode): string[] {
  return closingCommentsOf(issue)
    .filter((comment) => isByMaintainer(comment, issue) || comment.login === issue.author?.login)
    .map(({ body }) => body);
}

function answerOf(issue: IssueNode): ClosingComment | undefined {
  // A command to a bot answers nothing.
  const answer = closingCommentsOf(issue).find(
    (comment) => isByMaintainer(comment, issue) && !comment.body.trimStart().startsWith('/'),
  );
  return (
    answer && {
      commentId: answer.fullDatabaseId,
      url: answer.url,
      author: answer.login,
      body: answer.body,
    }
  );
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
