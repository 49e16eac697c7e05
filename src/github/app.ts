import { createAppAuth } from '@octokit/auth-app';
import { GitHubClient } from './client.js';
import { checked, Connection, PAGE_SIZE } from './connection.js';
import { latestDelivery, redeliverMissed } from './deliveries.js';
import { unlessMissing } from './errors.js';
import type { GitHubHost } from './host.js';
import { InstallationTokens } from './installation-tokens.js';
import { appReply, installationReply, webhookReply } from './replies.js';
import type { AppInfo, DeliveryInfo, Installation, WebhookInfo } from './types.js';
import { WritePace } from './write-pace.js';

export interface AppOptions {
  host: GitHubHost;
  appId: number;
  privateKey: string;
  /** By default everywhere but on Enterprise Server, whose limits are off unless it sets its own. */
  pacesWrites?: boolean;
  now?: () => number;
}

/** An App that is renamed gets a new login. */
const LOGIN_LIFETIME_MS = 60 * 60_000;

/** The App itself. It holds each installation's token and rate limits, so keep one for long. */
export class GitHubApp {
  private readonly connection: Connection;
  private readonly appId: number;
  private readonly pacesWrites: boolean;
  private readonly clients = new Map<number, GitHubClient>();
  private self?: { login: string; readAt: number };

  constructor({ host, appId, privateKey, pacesWrites, now = Date.now }: AppOptions) {
    this.appId = appId;
    this.pacesWrites = pacesWrites ?? !host.apiUrl.endsWith('/api/v3');
    this.connection = new Connection(
      {
        host,
        now,
        credentials: { token: () => Promise.resolve(undefined) },
        isSelf: (login, viaAppId) => this.isSelf(login, viaAppId),
        limitedUntil: {},
        shortUntil: {},
      },
      { authStrategy: createAppAuth, auth: { appId, privateKey } },
    );
  }

  installation(id: number): GitHubClient {
    let client = this.clients.get(id);
    if (!client) {
      const credentials = new InstallationTokens(this.connection, id);
      const pace = this.pacesWrites ? new WritePace() : undefined;
      client = new GitHubClient({
        ...this.connection.session,
        credentials,
        pace,
        limitedUntil: {},
        shortUntil: {},
      });
      this.clients.set(id, client);
    }
    return client;
  }

  async listInstallations(): Promise<Installation[]> {
    const { octokit } = this.connection;
    const all = await octokit.paginate('GET /app/installations', { per_page: PAGE_SIZE });
    return checked(installationReply.array(), all);
  }

  async getInstallation(id: number): Promise<Installation | undefined> {
    const { apps } = this.connection.octokit.rest;
    const reply = await unlessMissing(apps.getInstallation({ installation_id: id }));
    return reply && checked(installationReply, reply.data);
  }

  async describe(): Promise<AppInfo> {
    return checked(appReply, (await this.connection.octokit.rest.apps.getAuthenticated()).data);
  }

  async webhook(): Promise<WebhookInfo> {
    const reply = await unlessMissing(this.connection.octokit.rest.apps.getWebhookConfigForApp());
    return checked(webhookReply, reply?.data ?? {});
  }

  latestDelivery(): Promise<DeliveryInfo | undefined> {
    return latestDelivery(this.connection);
  }

  redeliverMissed(since: Date): Promise<number> {
    return redeliverMissed(this.connection, since);
  }

  private async isSelf(login: string, viaAppId: number | undefined): Promise<boolean> {
    // A person can act through an App too, and is not that App.
    if (!login.endsWith('[bot]')) return false;
    if (viaAppId !== undefined) return viaAppId === this.appId;
    const now = this.connection.session.now();
    if (!this.self || now - this.self.readAt > LOGIN_LIFETIME_MS) {
      this.self = { login: `${(await this.describe()).slug}[bot]`, readAt: now };
    }
    return login === this.self.login;
  }
}
