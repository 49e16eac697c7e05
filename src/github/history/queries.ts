/** A change to more files than this says little about where a fault was. */
export const MAX_FIX_FILES = 30;

const PULL = `
  fragment pull on PullRequest {
    id number title body mergedAt baseRefName
    repository { databaseId }
  }`;

const COMMIT = `
  fragment commit on Commit {
    oid committedDate
    parents(first: 1) { nodes { oid } }
    repository { databaseId }
    associatedPullRequests(first: 3) { nodes { ...pull } }
  }`;

const thread = (comments: number): string => `
  fragment actor on Actor { __typename login }
  fragment thread on Issue {
    fullDatabaseId number title body url state stateReason locked authorAssociation
    createdAt updatedAt closedAt
    author { ...actor }
    labels(first: 100) { nodes { name } }
    assignees(first: 10) { nodes { login } }
    comments(last: ${comments}) {
      nodes { fullDatabaseId url body createdAt updatedAt authorAssociation author { ...actor } }
    }
    labelings: timelineItems(last: 50, itemTypes: [LABELED_EVENT, UNLABELED_EVENT]) {
      nodes {
        __typename
        ... on LabeledEvent { createdAt label { name } actor { ...actor } }
        ... on UnlabeledEvent { createdAt label { name } actor { ...actor } }
      }
    }
  }`;

const DELETIONS = `
  fragment deletions on Issue {
    deletions: timelineItems(last: 100, itemTypes: [COMMENT_DELETED_EVENT]) {
      nodes {
        ... on CommentDeletedEvent {
          createdAt actor { __typename login } deletedCommentAuthor { __typename login }
        }
      }
    }
  }`;

// The files of a pull request are read later, and only for the one that is chosen.
const ISSUE = `
  fragment issue on Issue {
    ...thread
    closedByPullRequestsReferences(first: 10, includeClosedPrs: true) { nodes { ...pull } }
    closings: timelineItems(last: 1, itemTypes: [CLOSED_EVENT]) {
      nodes { ... on ClosedEvent { actor { ...actor } closer { __typename ...pull ...commit } } }
    }
    mentions: timelineItems(last: 20, itemTypes: [CROSS_REFERENCED_EVENT]) {
      nodes { ... on CrossReferencedEvent { source { __typename ...pull } } }
    }
    duplicateMarks: timelineItems(
      last: 5, itemTypes: [MARKED_AS_DUPLICATE_EVENT, UNMARKED_AS_DUPLICATE_EVENT]
    ) {
      nodes {
        __typename
        ... on MarkedAsDuplicateEvent {
          canonical { __typename ... on Issue { number repository { databaseId } } }
        }
      }
    }
  }${thread(10)}${PULL}${COMMIT}`;

export const ISSUE_QUERY = `
  query Issue($owner: String!, $name: String!, $number: Int!) {
    repository(owner: $owner, name: $name) { issue(number: $number) { ...issue } }
  }${ISSUE}`;

export const HISTORY_QUERY = `
  query History(
    $owner: String!, $name: String!, $size: Int!, $cursor: String,
    $states: [IssueState!], $direction: OrderDirection!
  ) {
    repository(owner: $owner, name: $name) {
      issues(
        first: $size, after: $cursor, states: $states,
        orderBy: { field: CREATED_AT, direction: $direction }
      ) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { ...issue }
      }
    }
  }${ISSUE}`;

export const LANDINGS_QUERY = `
  query Landings($ids: [ID!]!) {
    nodes(ids: $ids) {
      ... on PullRequest {
        id changedFiles baseRefOid headRefOid
        files(first: ${MAX_FIX_FILES}) { nodes { path changeType } }
        commits(last: 1) { totalCount nodes { commit { authoredDate messageHeadline } } }
        mergeCommit { oid authoredDate messageHeadline parents(first: 2) { nodes { oid } } }
      }
    }
  }`;

export const REBASE_QUERY = `
  query Rebase($id: ID!, $depth: Int!) {
    node(id: $id) {
      ... on PullRequest {
        commits(last: $depth) { nodes { commit { authoredDate messageHeadline } } }
        mergeCommit { history(first: $depth) { nodes { oid authoredDate messageHeadline } } }
      }
    }
  }`;

export const CLOSED_BY_QUERY = `
  query ClosedBy($owner: String!, $name: String!, $number: Int!) {
    repository(owner: $owner, name: $name) {
      pullRequest(number: $number) {
        closingIssuesReferences(first: 100) { nodes { number repository { databaseId } } }
      }
    }
  }`;

export const DELETIONS_QUERY = `
  query Deletions($owner: String!, $name: String!, $number: Int!) {
    repository(owner: $owner, name: $name) { issue(number: $number) { ...deletions } }
  }${DELETIONS}`;

export const THREADS_QUERY = `
  query Threads($owner: String!, $name: String!, $size: Int!, $cursor: String, $since: DateTime!) {
    repository(owner: $owner, name: $name) {
      issues(
        first: $size, after: $cursor, filterBy: { since: $since },
        orderBy: { field: CREATED_AT, direction: ASC }
      ) {
        pageInfo { hasNextPage endCursor }
        nodes { ...thread ...deletions }
      }
    }
  }${thread(100)}${DELETIONS}`;

export const NUMBERS_QUERY = `
  query Numbers($owner: String!, $name: String!, $cursor: String) {
    repository(owner: $owner, name: $name) {
      issues(first: 100, after: $cursor, orderBy: { field: CREATED_AT, direction: DESC }) {
        pageInfo { hasNextPage endCursor }
        nodes { number }
      }
    }
  }`;

export const MERGED_QUERY = `
  query Merged($search: String!) {
    search(query: $search, type: ISSUE, first: 30) { nodes { __typename ...pull } }
  }${PULL}`;
