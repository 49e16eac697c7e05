import type { Session } from '../connection.js';
import type { Actor, IssueComment, IssueThread, LabelEvent } from '../types.js';
import type { DeletionsNode, ThreadNode } from './nodes.js';

export async function threadOf(node: ThreadNode, session: Session): Promise<IssueThread> {
  const labelEvents: LabelEvent[] = [];
  for (const { __typename: type, label, actor, createdAt } of node.labelings) {
    const action = type === 'LabeledEvent' ? 'labeled' : 'unlabeled';
    labelEvents.push({ label, action, actor, isOurs: await isSelf(actor, session), createdAt });
  }
  const comments: IssueComment[] = [];
  for (const { fullDatabaseId: id, authorAssociation: association, ...rest } of node.comments) {
    const isOurs = await isSelf(rest.author, session);
    comments.push({ ...rest, id, issue: node.number, association, isOurs });
  }
  return {
    id: node.fullDatabaseId,
    number: node.number,
    title: node.title,
    body: node.body || null,
    author: node.author,
    association: node.authorAssociation,
    state: node.state === 'OPEN' ? 'open' : 'closed',
    stateReason: node.stateReason,
    labels: node.labels,
    assignees: node.assignees,
    isLocked: node.locked,
    isPullRequest: false,
    createdAt: node.createdAt,
    updatedAt: node.updatedAt,
    closedAt: node.closedAt,
    url: node.url,
    labelEvents,
    comments,
  };
}

/** Hunch deletes no comment, so a deletion under its login is another workflow's, tidying up. */
export async function dismissalOf(
  { deletions }: DeletionsNode,
  session: Session,
): Promise<string | undefined> {
  for (const { createdAt, actor, deletedCommentAuthor: author } of deletions.toReversed()) {
    if ((await isSelf(author, session)) && !(await isSelf(actor, session))) return createdAt;
  }
  return undefined;
}

async function isSelf(actor: Actor | null, session: Session): Promise<boolean> {
  return actor !== null && session.isSelf(actor.login);
}
