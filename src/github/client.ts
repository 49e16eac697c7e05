import { z } from 'zod';
import { UserError } from '../support/errors.js';
import { checked, Connection, PAGE_SIZE, type Session } from './connection.js';
import { isRefusal, unlessMissing } from './errors.js';
import type { GitHubHost } from './host.js';
import { type OpenPull, readOpenPulls } from './open-pulls.js';
import { repositoryReply } from './replies.js';
import { GitHubRepository } from './repository.js';
import type { RepositoryInfo } from './types.js';

const fileReply = z.union([
  z.object({ type: z.string(), encoding: z.string().optional(), content: z.string().optional() }),
  z.array(z.unknown()).transform(() => undefined),
]);

/** GitHub as one installation, one token or an anonymous caller sees it. */
export class GitHubClient {
  private readonly connection: Connection;

  constructor(private readonly session: Session) {
    this.connection = new Connection(session);
  }

  /** The same caller, whose calls throw a `RateLimitError` while its quota is nearly spent. */
  inBackground(): GitHubClient {
    return new GitHubClient({ ...this.session, isBackground: true });
  }

  /** Throws a `RateLimitError` while writes should wait. It costs no call, so ask before the work. */
  throwIfWritingTooFast(): void {
    this.session.pace?.throwIfSpent(this.session.now());
  }

  /** Names change and are reused. This route is the one that GitHub's own redirects point to. */
  async repositoryById(id: number): Promise<GitHubRepository> {
    const reply = await this.connection.octokit.request('GET /repositories/{id}', { id });
    return new GitHubRepository(this.session, checked(repositoryReply, reply.data));
  }

  async repositoryByName(fullName: string): Promise<GitHubRepository> {
    const [owner = '', repo = ''] = fullName.split('/');
    const { data } = await this.connection.octokit.rest.repos.get({ owner, repo });
    return new GitHubRepository(this.session, checked(repositoryReply, data));
  }

  /** The person whose token this is. An App's or a workflow's token has none. */
  async login(): Promise<string | undefined> {
    try {
      const { data } = await this.connection.octokit.rest.users.getAuthenticated();
      return checked(z.object({ login: z.string() }), data).login;
    } catch (error) {
      if (isRefusal(error, 'forbidden')) return undefined;
      throw error;
    }
  }

  openPulls(fullName: string): Promise<OpenPull[]> {
    return readOpenPulls(this.connection, fullName);
  }

  /** Those of the installation. A webhook's own list may be absent or short. */
  async listRepositories(): Promise<RepositoryInfo[]> {
    const { octokit } = this.connection;
    const all = await octokit.paginate('GET /installation/repositories', { per_page: PAGE_SIZE });
    return checked(repositoryReply.array(), all);
  }

  /** A file of up to 1 MB on the default branch, as bytes. A folder or a submodule is no file. */
  async readFile(file: { owner: string; repo: string; path: string }): Promise<Buffer | undefined> {
    const { owner, repo, path } = file;
    const { repos } = this.connection.octokit.rest;
    const reply = await unlessMissing(repos.getContent({ owner, repo, path }));
    const entry = reply && checked(fileReply, reply.data);
    if (entry?.type !== 'file') return undefined;
    if (entry.encoding === 'base64') return Buffer.from(entry.content ?? '', 'base64');
    throw new UserError(`${path} in ${owner}/${repo} is larger than 1 MB. Make it smaller.`);
  }
}

/** `login` is the account that the token writes as, and whose comments count as ours. */
export function tokenClient(
  host: GitHubHost,
  token?: string,
  self: { login?: string } = {},
): GitHubClient {
  return new GitHubClient({
    host,
    credentials: { token: () => Promise.resolve(token) },
    isSelf: (login) => Promise.resolve(login === self.login),
    limitedUntil: {},
    shortUntil: {},
    now: Date.now,
  });
}
