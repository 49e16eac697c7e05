import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { appKeys, Tokens } from './auth.js';
import { type Call, Faults } from './faults.js';
import { isoSeconds } from './git-objects.js';
import { FakeInstallation } from './installation.js';
import { Quota } from './quota.js';
import { FakeRepository, type RepositoryOptions } from './repository.js';
import { serve } from './server.js';
import { Webhooks } from './webhooks.js';

/**
 * A GitHub Enterprise Server on loopback, with one App. Whatever a test does to it changes its
 * state and queues the webhooks that GitHub would send.
 */
export class FakeGitHub {
  readonly appId = 4242;
  readonly app = {
    slug: 'hunch',
    permissions: {
      metadata: 'read',
      contents: 'read',
      pull_requests: 'read',
      issues: 'write',
    } as Record<string, string>,
    events: ['issues', 'issue_comment', 'pull_request', 'push', 'repository'],
  };
  readonly host = { webUrl: '', apiUrl: '' };
  readonly repositories: FakeRepository[] = [];
  readonly installations: FakeInstallation[] = [];
  readonly tokens = new Tokens(this.appId);
  readonly webhooks = new Webhooks(this);
  readonly faults = new Faults();
  readonly quota = new Quota();
  /** A query for more issues than this times out. */
  largestPage = 100;
  /** Issues and comments that the API's replicas do not have yet. */
  readonly lagging = new Set<object>();
  readonly manifestCodes = new Set<string>();
  readonly calls: Call[] = [];
  /** The calls that changed a repository, whether or not their reply arrived. */
  readonly writes: Call[] = [];
  /** Stray calls and departures from the published schemas. */
  readonly problems: string[] = [];
  readonly startedAt = isoSeconds(Date.now());
  private readonly server = createServer(
    (request, response) => void serve(this, request, response),
  );
  private readonly ids = new Map<string, number>();
  private hooks: { on: RegExp; run: () => unknown }[] = [];
  private lastId = 1000;
  private clockOffset = 0;

  private constructor(private readonly checksSchemas: boolean) {}

  static async start({ checkSchemas = true } = {}) {
    const github = new FakeGitHub(checkSchemas);
    // A test that blocks this thread must not find its connections closed under it.
    github.server.keepAliveTimeout = 0;
    await once(github.server.listen(0, '127.0.0.1'), 'listening');
    github.host.webUrl = `http://127.0.0.1:${(github.server.address() as AddressInfo).port}`;
    github.host.apiUrl = `${github.host.webUrl}/api/v3`;
    return github;
  }

  /** Throws if there was a stray call, or anything broke a published schema. */
  async stop() {
    this.server.close();
    this.server.closeAllConnections();
    await once(this.server, 'close');
    if (this.problems.length > 0) throw new Error([...new Set(this.problems)].join('\n'));
  }

  get privateKey() {
    return appKeys().privateKey;
  }

  get botLogin() {
    return `${this.app.slug}[bot]`;
  }

  get env() {
    return {
      APP_ID: String(this.appId),
      PRIVATE_KEY: this.privateKey,
      WEBHOOK_SECRET: this.webhooks.secret,
      GHE_HOST: new URL(this.host.webUrl).host,
      GHE_PROTOCOL: 'http',
    };
  }

  createRepository(fullName: string, options: RepositoryOptions = {}) {
    const [owner, name] = fullName.split('/') as [string, string];
    const repository = new FakeRepository(this, owner, name, options);
    this.repositories.push(repository);
    if (options.installed ?? true) this.ensureInstallation(owner).repositories.add(repository);
    return repository;
  }

  repository(fullName: string) {
    const wanted = fullName.toLowerCase();
    return this.repositories.find(
      (each) => !each.isDeleted && each.fullName.toLowerCase() === wanted,
    );
  }

  formerly(fullName: string) {
    return this.repositories.findLast((each) => each.formerNames.includes(fullName));
  }

  installationOf(account: string) {
    return this.installations.find((each) => each.account === account && !each.isDeleted);
  }

  install(account: string) {
    const installation = this.ensureInstallation(account);
    for (const each of this.repositories) {
      if (each.owner === account && !each.isDeleted) installation.repositories.add(each);
    }
    installation.announce('created');
    return installation;
  }

  uninstall(account: string) {
    const installation = this.installationOf(account)!;
    installation.announce('deleted');
    installation.isDeleted = true;
  }

  suspend(account: string) {
    Object.assign(this.installationOf(account)!, { suspendedAt: this.now() }).announce('suspend');
  }

  unsuspend(account: string) {
    Object.assign(this.installationOf(account)!, { suspendedAt: null }).announce('unsuspend');
  }

  addToInstallation(repository: FakeRepository) {
    this.ensureInstallation(repository.owner).change('added', repository);
  }

  removeFromInstallation(repository: FakeRepository) {
    repository.installation.change('removed', repository);
  }

  /** A person's token, which may see every repository. */
  issueToken(login = 'maintainer') {
    return this.tokens.issue({ login }).token;
  }

  actionsToken(repository: FakeRepository) {
    return this.tokens.issue({ login: 'github-actions[bot]', repository }).token;
  }

  expireTokens() {
    this.tokens.expire();
  }

  /** The code that GitHub hands back once a manifest is accepted. It works once. */
  manifestCode() {
    const code = randomUUID();
    this.manifestCodes.add(code);
    return code;
  }

  /** Runs once, when a matching call has arrived and before it is carried out. */
  before(on: RegExp, run: () => unknown) {
    this.hooks.push({ on, run });
  }

  async runHooks({ method, path }: Call) {
    const due = this.hooks.filter(({ on }) => on.test(`${method} ${path}`));
    this.hooks = this.hooks.filter((hook) => !due.includes(hook));
    for (const { run } of due) await run();
  }

  /** Moves the clock that dates issues and commits, either way. Tokens follow the real one. */
  advance(ms: number) {
    this.clockOffset += ms;
  }

  now() {
    return isoSeconds(Date.now() + this.clockOffset);
  }

  nextId() {
    return ++this.lastId;
  }

  idOf(key: string) {
    if (!this.ids.has(key)) this.ids.set(key, this.nextId());
    return this.ids.get(key)!;
  }

  check(faults: () => string[]) {
    if (this.checksSchemas) this.problems.push(...faults());
  }

  private ensureInstallation(account: string) {
    if (!this.installationOf(account)) this.installations.push(new FakeInstallation(this, account));
    return this.installationOf(account)!;
  }
}
