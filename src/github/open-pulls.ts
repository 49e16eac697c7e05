import { z } from 'zod';
import type { Connection } from './connection.js';
import { actorNode, listOf, repositoryIdNode } from './history/nodes.js';
import { MAX_FIX_FILES } from './history/queries.js';
import { closedNumbers, mentionedNumbers } from './history/references.js';

export interface OpenPull {
  number: number;
  title: string;
  /** Only its start. */
  body: string;
  isDraft: boolean;
  /** Empty for a bulk change. */
  files: string[];
  /** The issues of this repository that it says it closes, and those that it mentions. */
  closes: number[];
  mentions: number[];
}

const MAX_PULLS = 50;
const BODY_LENGTH = 2000;

const OPEN_PULLS_QUERY = `
  query OpenPulls($owner: String!, $name: String!) {
    repository(owner: $owner, name: $name) {
      databaseId
      pullRequests(
        first: ${MAX_PULLS}, states: OPEN, orderBy: { field: UPDATED_AT, direction: DESC }
      ) {
        nodes {
          number title body isDraft changedFiles
          author { __typename login }
          files(first: ${MAX_FIX_FILES}) { nodes { path } }
          closingIssuesReferences(first: 10) { nodes { number repository { databaseId } } }
        }
      }
    }
  }`;

const openPullsReply = z.object({
  repository: z.object({
    databaseId: z.number(),
    pullRequests: listOf(
      z.object({
        number: z.number(),
        title: z.string(),
        body: z.string(),
        isDraft: z.boolean(),
        changedFiles: z.number(),
        author: actorNode,
        files: listOf(z.object({ path: z.string() })),
        closingIssuesReferences: listOf(
          z.object({ number: z.number(), repository: repositoryIdNode }),
        ),
      }),
    ),
  }),
});

/** Those that were updated last, in that order, by one query. */
export async function readOpenPulls(connection: Connection, fullName: string): Promise<OpenPull[]> {
  const [owner, name] = fullName.split('/');
  const { repository } = await connection.query(OPEN_PULLS_QUERY, { owner, name }, openPullsReply);
  return repository.pullRequests.map((pull) => {
    const { number, title, isDraft } = pull;
    // A bot that updates a dependency quotes its changelog, whose words and numbers are not about us.
    const body = pull.author?.isBot ? '' : pull.body;
    const linked = pull.closingIssuesReferences
      .filter((issue) => issue.repository === repository.databaseId)
      .map((issue) => issue.number);
    return {
      number,
      title,
      body: body.slice(0, BODY_LENGTH),
      isDraft,
      files: pull.changedFiles > MAX_FIX_FILES ? [] : pull.files.map(({ path }) => path),
      // GitHub links nothing from a pull request into another branch.
      closes: [...linked, ...closedNumbers(body, { fullName })],
      mentions: [...new Set(mentionedNumbers(`${title}\n${body}`, { fullName }))],
    };
  });
}
