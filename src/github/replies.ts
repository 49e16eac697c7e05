import { z } from 'zod';
import type { Actor, AppInfo, Installation, Issue, RepositoryInfo, WebhookInfo } from './types.js';

// The parts of REST replies that we read. Whatever else they hold is ignored.

export const stateReasonReply = z
  .enum(['completed', 'not_planned', 'duplicate', 'reopened'])
  .nullable()
  .catch(null);

const actorReply = z
  .object({ login: z.string(), type: z.string() })
  .transform(({ login, type }): Actor => ({ login, isBot: type === 'Bot' }))
  .nullable()
  .catch(null);

const viaAppReply = z.object({ id: z.number() }).nullish().catch(null);
const permissionsReply = z.record(z.string(), z.string());

export const labelReply = z.union([
  z.string(),
  z.object({ name: z.string() }).transform(({ name }) => name),
]);

export const repositoryReply = z
  .object({
    id: z.number(),
    name: z.string(),
    owner: z.object({ login: z.string() }),
    description: z.string().nullable().catch(null),
    topics: z.array(z.string()).catch([]),
    default_branch: z.string(),
    html_url: z.string(),
    private: z.boolean(),
    archived: z.boolean().default(false),
    has_issues: z.boolean().default(true),
    permissions: z
      .object({ push: z.boolean(), triage: z.boolean().optional() })
      .optional()
      .catch(undefined),
  })
  .transform((reply): RepositoryInfo => ({
    id: reply.id,
    owner: reply.owner.login,
    name: reply.name,
    fullName: `${reply.owner.login}/${reply.name}`,
    description: reply.description,
    topics: reply.topics,
    defaultBranch: reply.default_branch,
    url: reply.html_url,
    isPrivate: reply.private,
    isArchived: reply.archived,
    hasIssues: reply.has_issues,
    mayTriage: reply.permissions && (reply.permissions.push || reply.permissions.triage === true),
  }));

export const issueReply = z
  .object({
    id: z.number(),
    number: z.number(),
    title: z.string(),
    body: z.string().nullable().default(null),
    user: actorReply,
    author_association: z.string().default('NONE'),
    state: z.enum(['open', 'closed']),
    state_reason: stateReasonReply,
    labels: z.array(labelReply),
    assignees: z.array(actorReply).catch([]),
    locked: z.boolean(),
    pull_request: z.object({}).nullish(),
    created_at: z.string(),
    updated_at: z.string(),
    closed_at: z.string().nullable(),
    html_url: z.string(),
  })
  .transform((reply): Issue => ({
    id: reply.id,
    number: reply.number,
    title: reply.title,
    // As GraphQL cannot tell an empty body from none, a text must not seem to change between the two.
    body: reply.body || null,
    author: reply.user,
    association: reply.author_association,
    state: reply.state,
    stateReason: reply.state_reason,
    labels: reply.labels,
    assignees: reply.assignees.flatMap((assignee) => assignee?.login ?? []),
    isLocked: reply.locked,
    isPullRequest: Boolean(reply.pull_request),
    createdAt: reply.created_at,
    updatedAt: reply.updated_at,
    closedAt: reply.closed_at,
    url: reply.html_url,
  }));

export const commentReply = z.object({
  id: z.number(),
  issue_url: z.string(),
  body: z.string().catch(''),
  user: actorReply,
  author_association: z.string().default('NONE'),
  performed_via_github_app: viaAppReply,
  created_at: z.string(),
  updated_at: z.string(),
  html_url: z.string(),
});

export const eventReply = z.object({
  event: z.string(),
  actor: actorReply,
  label: labelReply.optional().catch(undefined),
  performed_via_github_app: viaAppReply,
  created_at: z.string(),
});

export const permissionReply = z.object({
  permission: z.enum(['admin', 'write', 'read', 'none']).catch('none'),
});

export const changedFileReply = z.object({
  filename: z.string(),
  status: z.string(),
  previous_filename: z.string().optional(),
});

export const tokenReply = z.object({ token: z.string(), expires_at: z.string() });

export const installationReply = z
  .object({
    id: z.number(),
    account: z.object({ login: z.string().optional(), slug: z.string().optional() }).nullable(),
    suspended_at: z.string().nullish(),
    created_at: z.string(),
    permissions: permissionsReply,
    events: z.array(z.string()),
  })
  .transform((reply): Installation => ({
    id: reply.id,
    account: reply.account?.login ?? reply.account?.slug ?? '',
    isSuspended: Boolean(reply.suspended_at),
    createdAt: reply.created_at,
    permissions: reply.permissions,
    events: reply.events,
  }));

export const appReply = z
  .object({
    id: z.number(),
    slug: z.string(),
    html_url: z.string(),
    permissions: permissionsReply,
    events: z.array(z.string()),
  })
  .transform(({ html_url: url, ...rest }): AppInfo => ({ ...rest, url }));

export const webhookReply = z
  .object({ url: z.string(), content_type: z.string(), secret: z.string() })
  .partial()
  .transform(({ url, content_type: contentType, secret }): WebhookInfo => ({
    url,
    contentType,
    hasSecret: Boolean(secret),
  }));

export const deliveryReply = z.object({
  // These ids exceed 2^53, and Octokit then parses them as BigInt.
  id: z.union([z.number(), z.bigint()]),
  guid: z.string(),
  delivered_at: z.string(),
  status_code: z.number(),
});
