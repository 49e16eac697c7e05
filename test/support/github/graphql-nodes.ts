import type { Closer, FakeIssue, TimelineEvent } from './issue.js';
import { commentJson, isBot, nodeId, webUrlOf } from './payloads.js';
import type { FakePull } from './pull.js';
import type { FakeRepository } from './repository.js';
import type { Json } from './schemas.js';

const CHANGE_TYPES = {
  added: 'ADDED',
  removed: 'DELETED',
  modified: 'MODIFIED',
  renamed: 'RENAMED',
};
const EVENT_TYPES = {
  labeled: 'Labeled',
  unlabeled: 'Unlabeled',
  assigned: 'Assigned',
  unassigned: 'Unassigned',
  closed: 'Closed',
  reopened: 'Reopened',
  marked_as_duplicate: 'MarkedAsDuplicate',
  unmarked_as_duplicate: 'UnmarkedAsDuplicate',
  comment_deleted: 'CommentDeleted',
};

export function fail(type: string, message: string): never {
  throw Object.assign(new Error(message), { type });
}

/** A cursor names a place in the order, so it outlasts changes to the list. */
export function connection<T>(
  items: T[],
  { first, last, after }: Json,
  render: (item: T) => Json,
  placeOf = (item: T) => items.indexOf(item),
) {
  const size = first ?? last;
  if (!(size >= 1 && size <= 100))
    throw new Error('A connection needs first or last, from 1 to 100.');
  const start = after
    ? Number(Buffer.from(after, 'base64').toString().replace('cursor:', ''))
    : -Infinity;
  if (Number.isNaN(start)) fail('INVALID_CURSOR_ARGUMENTS', 'That is not a valid cursor.');
  const remaining = items.filter((item) => placeOf(item) > start);
  const page = first ? remaining.slice(0, first) : remaining.slice(-last);
  const endCursor = page.length > 0 ? btoa(`cursor:${placeOf(page.at(-1)!)}`) : null;
  return {
    totalCount: items.length,
    pageInfo: { hasNextPage: remaining.length > first, endCursor },
    nodes: page.map((item) => render(item)),
  };
}

function actorNode(login: string | null) {
  return login && { __typename: isBot(login) ? 'Bot' : 'User', login: login.replace('[bot]', '') };
}

function commitNode(repository: FakeRepository, oid: string): Json {
  const { parents, date, message } = repository.objects.commit(oid);
  const commits = (shas: string[], args: Json) =>
    connection(shas, args, (sha) => commitNode(repository, sha));
  return {
    __typename: 'Commit',
    oid,
    authoredDate: date,
    committedDate: date,
    messageHeadline: message.split('\n')[0],
    repository: () => repositoryNode(repository),
    parents: (args: Json) => commits(parents, args),
    history: (args: Json) =>
      commits(
        repository.objects.history(oid, args.first).map(({ sha }) => sha),
        args,
      ),
    associatedPullRequests: (args: Json) =>
      connection(
        repository.pulls.filter(({ landed }) => landed.includes(oid)),
        args,
        pullNode,
      ),
  };
}

export function pullNode(pull: FakePull): Json {
  const { repository, thread, mergeCommit } = pull;
  return {
    __typename: 'PullRequest',
    id: nodeId('PullRequest', thread.id),
    number: pull.number,
    title: thread.title,
    body: thread.body ?? '',
    author: actorNode(thread.author),
    isDraft: pull.isDraft,
    mergedAt: pull.mergedAt,
    baseRefName: pull.base,
    baseRefOid: pull.baseSha,
    headRefOid: pull.head,
    changedFiles: () => pull.files.length,
    repository: () => repositoryNode(repository),
    mergeCommit: () => mergeCommit && commitNode(repository, mergeCommit),
    files: (args: Json) =>
      connection(pull.files, args, ({ path, status }) => ({
        path,
        changeType: CHANGE_TYPES[status],
      })),
    commits: (args: Json) =>
      connection(pull.commits, args, (sha) => ({ commit: commitNode(repository, sha) })),
    closingIssuesReferences: (args: Json) => connection(pull.closes, args, issueNode),
  };
}

function closerNode(repository: FakeRepository, closer: Closer | undefined) {
  if (!closer) return null;
  if ('pull' in closer) return pullNode(closer.pull);
  return 'commit' in closer ? commitNode(repository, closer.commit) : { __typename: 'ProjectV2' };
}

function eventNode({ repository }: FakeIssue, event: TimelineEvent) {
  return {
    __typename: `${EVENT_TYPES[event.type]}Event`,
    itemType: `${event.type.toUpperCase()}_EVENT`,
    createdAt: event.createdAt,
    actor: actorNode(event.actor),
    deletedCommentAuthor: 'author' in event ? actorNode(event.author) : null,
    label: 'label' in event ? { name: event.label } : null,
    canonical: () => ('canonical' in event ? issueNode(event.canonical) : null),
    closer: () => (event.type === 'closed' ? closerNode(repository, event.closer) : null),
  };
}

function issueNode(issue: FakeIssue): Json {
  const { repository, number, title, createdAt, updatedAt, closedAt } = issue;
  const pulls = () => repository.github.repositories.flatMap((each) => each.pulls);
  const mentions = () =>
    pulls()
      .filter((pull) => pull.mentions.includes(issue))
      .map((pull) => ({
        __typename: 'CrossReferencedEvent',
        itemType: 'CROSS_REFERENCED_EVENT',
        source: pullNode(pull),
      }));
  return {
    ...{ __typename: 'Issue', number, title, createdAt, updatedAt, closedAt },
    fullDatabaseId: String(issue.id),
    body: issue.body ?? '',
    url: `${webUrlOf(repository)}/issues/${number}`,
    state: issue.state.toUpperCase(),
    stateReason: issue.stateReason?.toUpperCase(),
    locked: issue.isLocked,
    author: actorNode(issue.author),
    authorAssociation: repository.associationOf(issue.author),
    repository: () => repositoryNode(repository),
    labels: (args: Json) => connection(issue.labels, args, (name) => ({ name })),
    assignees: (args: Json) => connection(issue.assignees, args, (login) => ({ login })),
    comments: (args: Json) =>
      connection(issue.comments, args, (comment) => ({
        ...comment,
        fullDatabaseId: String(comment.id),
        url: commentJson(issue, comment).html_url,
        author: actorNode(comment.author),
        authorAssociation: repository.associationOf(comment.author),
      })),
    closedByPullRequestsReferences: (args: Json) => {
      const linked = pulls().filter((pull) => pull.closes.includes(issue));
      return connection(
        linked.filter((pull) => args.includeClosedPrs || !pull.mergedAt),
        args,
        pullNode,
      );
    },
    timelineItems: (args: Json) => {
      const all = [...issue.timeline.map((event) => eventNode(issue, event)), ...mentions()];
      return connection(
        all.filter((item) => args.itemTypes?.includes(item.itemType) ?? true),
        args,
        (item) => item,
      );
    },
  };
}

export function repositoryNode(repository: FakeRepository): Json {
  const issues = () => repository.issues.filter((issue) => !issue.isDeleted && !issue.movedTo);
  const missing = (kind: string) =>
    fail('NOT_FOUND', `Could not resolve to ${kind} with that number.`);
  return {
    databaseId: repository.id,
    issue: ({ number }: Json) =>
      issueNode(issues().find((each) => each.number === number) ?? missing('an Issue')),
    pullRequest: ({ number }: Json) =>
      pullNode(repository.pulls.find((each) => each.number === number) ?? missing('a PullRequest')),
    pullRequests: (args: Json) =>
      connection(
        repository.pulls
          .filter(({ thread }) => [args.states].flat().includes(thread.state.toUpperCase()))
          .reverse()
          .sort((a, b) => b.thread.updatedAt.localeCompare(a.thread.updatedAt)),
        args,
        pullNode,
      ),
    issues: (args: Json) => {
      const placeOf = ({ number }: FakeIssue) =>
        args.orderBy?.direction === 'DESC' ? -number : number;
      const listed = issues().filter(
        ({ state, updatedAt }) =>
          (args.states?.includes(state.toUpperCase()) ?? true) &&
          updatedAt >= (args.filterBy?.since ?? ''),
      );
      return connection(
        listed.sort((a, b) => placeOf(a) - placeOf(b)),
        args,
        issueNode,
        placeOf,
      );
    },
  };
}
