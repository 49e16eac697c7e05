import { z } from 'zod';
import { deletionsNode, issueNode, listOf, repositoryIdNode, threadNode } from './nodes.js';

const pageInfo = z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() });

export const issueReply = z.object({ repository: z.object({ issue: issueNode }) });

export const historyReply = z.object({
  repository: z.object({
    issues: z.object({
      totalCount: z.number(),
      pageInfo,
      nodes: z.array(issueNode.nullable()),
    }),
  }),
});

export const closedByReply = z.object({
  repository: z.object({
    pullRequest: z.object({
      closingIssuesReferences: listOf(
        z.object({ number: z.number(), repository: repositoryIdNode }),
      ),
    }),
  }),
});

export const deletionsReply = z.object({ repository: z.object({ issue: deletionsNode }) });

export const threadsReply = z.object({
  repository: z.object({
    issues: z.object({
      pageInfo,
      nodes: z.array(threadNode.extend(deletionsNode.shape).nullable()),
    }),
  }),
});

export const numbersReply = z.object({
  repository: z.object({
    issues: z.object({ pageInfo, nodes: z.array(z.object({ number: z.number() })) }),
  }),
});
