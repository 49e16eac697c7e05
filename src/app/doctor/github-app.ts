import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { appCredentials } from '../../config/credentials.js';
import { isServed, type Settings } from '../../config/settings.js';
import { syncMirror } from '../../git/mirror.js';
import { GitHubApp } from '../../github/app.js';
import { isRefusal, RateLimitError } from '../../github/errors.js';
import type { AppInfo, Installation } from '../../github/types.js';
import { messageOf, UserError } from '../../support/errors.js';
import { packagedFile } from '../../support/package.js';
import { examine, type Finding, type Verdict } from './finding.js';
import { examineInstalledLabels } from './path-labels.js';

interface Manifest {
  default_permissions: Record<string, string>;
  default_events: string[];
}

const LEVELS = ['read', 'write', 'admin'];
const SETTINGS_PAGE = "on the App's settings page";
const MAX_NAMED = 5;

export async function examineApp(settings: Settings): Promise<Finding[]> {
  let signedIn: { app: GitHubApp; info: AppInfo } | undefined;
  const key = await examine('key', async () => {
    signedIn = await signIn(settings);
    return `${settings.github.webUrl} knows it as the key of ${signedIn.info.slug}.`;
  });
  const manifest = parse(readFileSync(packagedFile('app.yml'), 'utf8')) as Manifest;
  const checks: Record<string, (app: GitHubApp, info: AppInfo) => Verdict | Promise<Verdict>> = {
    permissions: (_, info) => checkPermissions(info, manifest),
    events: (_, info) => checkEvents(info, manifest),
    webhook: (app) => checkWebhook(app, settings),
    installations: async (app) =>
      checkInstallations(await app.listInstallations(), manifest, settings),
    fetch: (app) => checkFetch(app, settings),
  };
  const findings = [key];
  for (const [name, check] of Object.entries(checks)) {
    findings.push(
      await examine(name, () =>
        signedIn ? check(signedIn.app, signedIn.info) : { skipped: 'It needs the key.' },
      ),
    );
  }
  if (signedIn) findings.push(...(await examineInstalledLabels(signedIn.app, settings)));
  return findings;
}

async function signIn(settings: Settings): Promise<{ app: GitHubApp; info: AppInfo }> {
  const app = new GitHubApp({ host: settings.github, ...appCredentials(settings) });
  try {
    return { app, info: await app.describe() };
  } catch (error) {
    if (error instanceof RateLimitError) throw new UserError(`${error.message} Try again then.`);
    const cure = isRefusal(error, 'unauthorized', 'not-found')
      ? `Check that APP_ID and the private key belong to one App on ${settings.github.webUrl}.`
      : 'Check GHE_HOST and the network.';
    throw new UserError(`${messageOf(error).replace(/\.$/, '')}. ${cure}`);
  }
}

function lacking(granted: Record<string, string>, manifest: Manifest): string[] {
  return Object.entries(manifest.default_permissions)
    .filter(([name, level]) => LEVELS.indexOf(granted[name] ?? '') < LEVELS.indexOf(level))
    .map(([name, level]) => `${name}: ${level}`);
}

function checkPermissions({ permissions }: AppInfo, manifest: Manifest): Verdict {
  const missing = lacking(permissions, manifest);
  if (missing.length > 0) {
    throw new UserError(
      `The App lacks ${missing.join(', ')}. Grant that ${SETTINGS_PAGE}, under "Permissions & events".`,
    );
  }
  const spare = Object.entries(permissions)
    .filter(([name, level]) => manifest.default_permissions[name] !== level)
    .map(([name, level]) => `${name}: ${level}`);
  if (spare.length === 0) return 'Those of app.yml, and no more.';
  return { warning: `Hunch does not need ${spare.join(', ')}. Lower that to what app.yml lists.` };
}

function checkEvents({ events }: AppInfo, manifest: Manifest): Verdict {
  const missing = manifest.default_events.filter((event) => !events.includes(event));
  if (missing.length === 0) return `Subscribed to ${manifest.default_events.join(', ')}.`;
  throw new UserError(
    `The App does not get ${missing.join(', ')}. Subscribe ${SETTINGS_PAGE}, under "Permissions & events".`,
  );
}

async function checkWebhook(app: GitHubApp, { server }: Settings): Promise<Verdict> {
  const { url, contentType, hasSecret } = await app.webhook();
  if (!url || !URL.canParse(url))
    throw new UserError(
      `The App has no webhook URL. Set one that ends in ${server.webhookPath} ${SETTINGS_PAGE}.`,
    );
  if (!hasSecret)
    throw new UserError(`GitHub has no webhook secret. Enter WEBHOOK_SECRET ${SETTINGS_PAGE}.`);
  if (contentType === 'form')
    throw new UserError('GitHub sends forms. Set the content type of the webhook to JSON.');
  const { origin, pathname } = new URL(url);
  const latest = await app.latestDelivery();
  if (latest && (latest.statusCode < 200 || latest.statusCode >= 300)) {
    const cure = [400, 401].includes(latest.statusCode)
      ? `Check that WEBHOOK_SECRET is the one ${SETTINGS_PAGE}.`
      : `Check that "hunch serve" runs, and that ${origin}${pathname} leads to its ${server.webhookPath}.`;
    return {
      warning: `The last delivery, at ${latest.deliveredAt}, failed with status ${latest.statusCode}. ${cure}`,
    };
  }
  if (latest) return `${origin} took its last delivery at ${latest.deliveredAt}.`;
  if (server.proxyUrl || pathname.endsWith(server.webhookPath))
    return `${origin} has had no delivery yet.`;
  return {
    warning: `GitHub delivers to ${pathname}, and Hunch listens on ${server.webhookPath}. Make them agree, or set WEBHOOK_PATH.`,
  };
}

function checkInstallations(all: Installation[], manifest: Manifest, settings: Settings): Verdict {
  const served = all.filter(({ account }) => isServed(settings, account));
  if (all.length === 0)
    return { warning: `The App is installed nowhere. Choose "Install App" ${SETTINGS_PAGE}.` };
  if (served.length === 0)
    return { warning: `HUNCH_ALLOWED_ACCOUNTS leaves out every installation. Add ${names(all)}.` };
  const behind = served.filter(({ permissions }) => lacking(permissions, manifest).length > 0);
  const suspended = served.filter(({ isSuspended }) => isSuspended);
  const warning = [
    behind.length > 0 &&
      `Permissions are not yet approved by ${names(behind)}. An owner must accept them there.`,
    suspended.length > 0 &&
      `Suspended: ${names(suspended)}. Unsuspend it to have its issues answered.`,
  ]
    .filter(Boolean)
    .join(' ');
  return warning ? { warning } : `Serving ${names(served)}.`;
}

function names(installations: Installation[]): string {
  const named = installations
    .slice(0, MAX_NAMED)
    .map(({ account }) => account)
    .join(', ');
  const rest = installations.length - MAX_NAMED;
  return rest > 0 ? `${named} and ${rest} more` : named;
}

/** Git has its own proxy and certificate settings, so it can fail where the API works. */
async function checkFetch(app: GitHubApp, settings: Settings): Promise<Verdict> {
  const installations = await app.listInstallations();
  const installation = installations.find(
    ({ account, isSuspended }) => !isSuspended && isServed(settings, account),
  );
  const client = installation && app.installation(installation.id);
  const [first] = (await client?.listRepositories()) ?? [];
  if (!client || !first) return { skipped: 'It needs an installed repository.' };
  const access = await (await client.repositoryById(first.id)).gitAccess();
  const directory = await mkdtemp(join(tmpdir(), 'hunch-doctor-'));
  try {
    // Asking for a branch that is not there proves access, and downloads nothing.
    await syncMirror({ ...access, directory, branch: 'hunch-doctor/no-such-branch' });
    return `git can read ${first.fullName}.`;
  } catch (error) {
    throw new UserError(
      `git cannot read ${first.fullName} (${messageOf(error)}). Check git's proxy and certificates, and the contents permission.`,
    );
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
