import { GraphqlResponseError, withCustomRequest } from '@octokit/graphql';
import { Octokit } from '@octokit/rest';
import type { z } from 'zod';
import { TransientError } from '../support/errors.js';
import { classifyFailure, classifyQueryErrors } from './classify.js';
import { RateLimitError, RefusedError } from './errors.js';
import type { GitHubHost } from './host.js';
import { endOfShortage, RESERVE } from './quota.js';
import { type Credentials, githubFetch } from './transport.js';
import { withTries } from './tries.js';
import type { WritePace } from './write-pace.js';

/** Whom we act as, and what GitHub has told that caller about its limits. */
export interface Session {
  host: GitHubHost;
  credentials: Credentials;
  /** Whether an account, acting through the App with that id if it is known, is ourselves. */
  isSelf(login: string, viaAppId?: number): Promise<boolean>;
  /** REST and GraphQL are counted apart. */
  limitedUntil: { rest?: Date; graphql?: Date };
  /** While only the reserve is left of the quota. */
  shortUntil: { rest?: Date; graphql?: Date };
  /** Makes no call during such a shortage. */
  isBackground?: boolean;
  pace?: WritePace;
  now(): number;
}

export const PAGE_SIZE = 100;

const SHORTAGE = `Under ${RESERVE * 100}% of GitHub's rate limit is left, so background work waits`;

const silence = (): void => undefined;

/** An Octokit that never waits, repeats only reads, and throws only the errors of `errors.ts`. */
export class Connection {
  readonly octokit: Octokit;

  constructor(
    readonly session: Session,
    options: { repositoryId?: number; authStrategy?: unknown; auth?: unknown } = {},
  ) {
    const { repositoryId, ...authentication } = options;
    this.octokit = new Octokit({
      ...authentication,
      baseUrl: session.host.apiUrl,
      userAgent: 'hunch-triage',
      request: { fetch: githubFetch(session.credentials, repositoryId) },
      log: { debug: silence, info: silence, warn: silence, error: silence },
    });
    this.octokit.hook.wrap('request', async (request, endpoint) => {
      const { origin, pathname } = new URL(this.octokit.request.endpoint.parse(endpoint).url);
      // The address of a next page comes from a reply, and the token would go with it.
      if (origin !== new URL(session.host.apiUrl).origin) {
        const message = `GitHub points to ${origin}. Set GHE_HOST to the server's own name.`;
        throw new RefusedError('invalid', 400, message);
      }
      const api = endpoint.url.endsWith('/graphql') ? 'graphql' : 'rest';
      // GitHub may ban a caller that keeps knocking while it is limited.
      const until = session.limitedUntil[api];
      if (until && until.getTime() > session.now()) throw new RateLimitError(until);
      const renewal = session.isBackground && session.shortUntil[api];
      if (renewal && renewal.getTime() > session.now()) throw new RateLimitError(renewal, SHORTAGE);
      if (api === 'rest' && endpoint.method !== 'GET') session.pace?.note(session.now());
      const send = async (): Promise<Awaited<ReturnType<typeof request>>> => {
        try {
          const reply = await request(endpoint);
          session.shortUntil[api] = endOfShortage(reply.headers, session.now());
          return reply;
        } catch (error) {
          const call = `${endpoint.method} ${pathname}`;
          throw this.noted(classifyFailure(error, call, session.now()), api);
        }
      };
      // A job makes many reads. Were it to start over after each failed one, it might never end.
      return endpoint.method === 'GET' ? withTries(send) : send();
    });
  }

  async query<T>(
    query: string,
    variables: Record<string, unknown>,
    shape: z.ZodType<T>,
  ): Promise<T> {
    try {
      return checked(shape, await withCustomRequest(this.octokit.request)(query, variables));
    } catch (error) {
      if (!(error instanceof GraphqlResponseError)) throw error;
      const failure = classifyQueryErrors(error.errors ?? [], error.headers, this.session.now());
      if (failure) throw this.noted(failure, 'graphql');
      return checked(shape, error.data);
    }
  }

  private noted(error: Error, api: 'rest' | 'graphql'): Error {
    if (error instanceof RateLimitError) this.session.limitedUntil[api] = error.retryAt;
    return error;
  }
}

/** A reply of the wrong shape is most often a proxy's page, so it is worth another try. */
export function checked<T>(shape: z.ZodType<T>, data: unknown): T {
  const result = shape.safeParse(data);
  if (result.success) return result.data;
  const place = result.error.issues[0]?.path.join('.') || 'its top';
  throw new TransientError(`GitHub's reply has an unexpected shape at ${place}.`);
}
