import { z } from 'zod';
import { stateReasonReply } from '../replies.js';
import type { Actor } from '../types.js';

// What the fragments in queries.ts select.

/** A connection as a plain list. What the caller may not see comes as null, and is left out. */
export function listOf<T>(node: z.ZodType<T>): z.ZodType<NonNullable<T>[]> {
  return z
    .object({ nodes: z.array(node.nullable()).nullable() })
    .nullable()
    .transform((list) => (list?.nodes ?? []).filter((item) => item !== null && item !== undefined));
}

/** GraphQL leaves `[bot]` off a bot's login; REST and webhooks do not. */
export const actorNode = z
  .object({ __typename: z.string(), login: z.string() })
  .transform(({ __typename: type, login }): Actor => {
    const isBot = type === 'Bot';
    return { login: isBot ? `${login.replace(/\[bot\]$/, '')}[bot]` : login, isBot };
  })
  .nullable();

export const repositoryIdNode = z
  .object({ databaseId: z.number() })
  .transform((node) => node.databaseId);
const nameNode = z.object({ name: z.string() }).transform(({ name }) => name);
export const oidNode = z.object({ oid: z.string() }).transform(({ oid }) => oid);

const pullNode = z.object({
  id: z.string(),
  number: z.number(),
  title: z.string(),
  body: z.string(),
  mergedAt: z.string().nullable(),
  baseRefName: z.string(),
  repository: repositoryIdNode,
});

const commitNode = z.object({
  oid: z.string(),
  committedDate: z.string(),
  parents: listOf(oidNode),
  repository: repositoryIdNode,
  associatedPullRequests: listOf(pullNode),
});

/** The other members of a union, such as the project that closed an issue. */
const otherNode = z.object({ __typename: z.string() }).transform(() => null);
export const pullOrOtherNode = z.union([pullNode, otherNode]).nullable();

export const threadNode = z.object({
  fullDatabaseId: z.coerce.number(),
  number: z.number(),
  title: z.string(),
  body: z.string(),
  url: z.string(),
  state: z.enum(['OPEN', 'CLOSED']),
  stateReason: z.preprocess((reason) => String(reason).toLowerCase(), stateReasonReply),
  locked: z.boolean(),
  authorAssociation: z.string(),
  createdAt: z.string(),
  updatedAt: z.string(),
  closedAt: z.string().nullable(),
  author: actorNode,
  labels: listOf(nameNode),
  assignees: listOf(z.object({ login: z.string() }).transform(({ login }) => login)),
  comments: listOf(
    z.object({
      fullDatabaseId: z.coerce.number(),
      url: z.string(),
      body: z.string(),
      createdAt: z.string(),
      updatedAt: z.string(),
      authorAssociation: z.string(),
      author: actorNode,
    }),
  ),
  labelings: listOf(
    z.object({ __typename: z.string(), createdAt: z.string(), label: nameNode, actor: actorNode }),
  ),
});

export const deletionsNode = z.object({
  deletions: listOf(
    z.object({ createdAt: z.string(), actor: actorNode, deletedCommentAuthor: actorNode }),
  ),
});

export const issueNode = threadNode.extend({
  closedByPullRequestsReferences: listOf(pullNode),
  closings: listOf(z.object({ actor: actorNode, closer: z.union([commitNode, pullOrOtherNode]) })),
  mentions: listOf(z.object({ source: pullOrOtherNode }).transform(({ source }) => source)),
  /** One that takes a mark back has no `canonical`. */
  duplicateMarks: listOf(
    z.object({
      canonical: z
        .union([z.object({ number: z.number(), repository: repositoryIdNode }), otherNode])
        .nullish(),
    }),
  ),
});

export type ThreadNode = z.infer<typeof threadNode>;
export type DeletionsNode = z.infer<typeof deletionsNode>;
export type IssueNode = z.infer<typeof issueNode>;
export type PullNode = z.infer<typeof pullNode>;
export type CommitNode = z.infer<typeof commitNode>;
export type MergedPull = PullNode & { mergedAt: string };
