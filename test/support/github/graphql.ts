import { createRequire } from 'node:module';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { mayRead } from './auth.js';
import { connection, fail, pullNode, repositoryNode } from './graphql-nodes.js';
import { ok, refuse, type Reply, type Request } from './http.js';
import { nodeId } from './payloads.js';
import { type Json, publishedFile } from './schemas.js';

const require = createRequire(import.meta.url);
const documents = new Map<string, { document: DocumentNode; faults: string[] }>();
let schema: GraphQLSchema | undefined;

/** Runs a query against GitHub's published schema. */
export async function answerGraphql(request: Request): Promise<Reply> {
  const { github, caller, body } = request;
  if (caller.kind !== 'token') refuse(401, 'This endpoint requires you to be authenticated.');
  const { buildSchema, execute, parse, validate } = require('graphql') as typeof import('graphql');
  schema ??= buildSchema(publishedFile('@octokit/graphql-schema', 'schema.graphql'), {
    assumeValid: true,
    noLocation: true,
  });
  if (!documents.has(body.query)) {
    const document = parse(body.query);
    documents.set(body.query, { document, faults: validate(schema, document).map(String) });
  }
  const { document, faults } = documents.get(body.query)!;
  github.problems.push(...faults);
  if (faults.length > 0) return ok({ errors: faults.map((message) => ({ message })) });

  if (body.variables?.size > github.largestPage)
    refuse(502, 'This may be the result of a timeout.');

  const rootValue = rootNode(request);
  const result = await execute({ schema, document, rootValue, variableValues: body.variables });
  const errors = result.errors?.map(({ message, path, originalError }) => {
    const { type } = (originalError ?? {}) as { type?: string };
    if (!type) github.problems.push(`GraphQL: ${message}`);
    return { type, message, path };
  });
  return ok({ data: result.data, errors });
}

function rootNode({ github, caller }: Request) {
  const repositoryNamed = (fullName: string) => {
    const repository = github.repository(fullName) ?? github.formerly(fullName);
    if (repository && mayRead(caller, repository)) return repository;
    return fail('NOT_FOUND', `Could not resolve to a Repository with the name '${fullName}'.`);
  };
  const node = ({ id }: Json) => {
    const pulls = github.repositories.flatMap((each) => (mayRead(caller, each) ? each.pulls : []));
    const pull = pulls.find(({ thread }) => nodeId('PullRequest', thread.id) === id);
    return pullNode(pull ?? fail('NOT_FOUND', `Could not resolve to a node with the id '${id}'.`));
  };
  return {
    node,
    nodes: ({ ids }: Json) => ids.map((id: string) => node({ id })),
    repository: ({ owner, name }: Json) => repositoryNode(repositoryNamed(`${owner}/${name}`)),
    search: (args: Json) => {
      const [, fullName, from, to] = /^repo:(\S+) is:pr is:merged merged:(\S+)\.\.(\S+)$/.exec(
        args.query,
      )!;
      const { pulls } = repositoryNamed(fullName!);
      return connection(
        pulls.filter(({ mergedAt }) => mergedAt && mergedAt >= from! && mergedAt <= to!),
        args,
        pullNode,
      );
    },
  };
}
