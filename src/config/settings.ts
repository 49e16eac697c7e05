import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { withHome } from '../support/folders.js';
import { loadModelSettings, type ModelSettings } from './model-settings.js';
import { settingsVariables } from './settings-variables.js';
import { type Environment, readVariables } from './variables.js';

export interface Settings {
  dataDirectory: string;
  /** State is in SQLite, under the data directory, if this is absent. */
  databaseUrl?: string;
  /** Memory for the indexes that one process keeps open. */
  cacheBytes: number;
  /** How many first indexes one process builds at once in the background. */
  indexers: number;
  /** In lower case. Every account is served if this is absent. */
  allowedAccounts?: string[];
  logLevel: string;
  logFormat: 'json' | 'pretty';
  github: { webUrl: string; apiUrl: string; token?: string };
  app: { id?: number; privateKey?: string; privateKeyPath?: string; webhookSecret?: string };
  server: {
    host: string;
    port: number;
    webhookPath: string;
    proxyUrl?: string;
    metricsToken?: string;
  };
  models: ModelSettings;
}

export function loadSettings(env: Environment = process.env): Settings {
  const given = readVariables(settingsVariables, env);
  return {
    dataDirectory: dataDirectoryOf(given.HUNCH_DATA_DIR, env),
    databaseUrl: given.DATABASE_URL,
    cacheBytes: (given.HUNCH_CACHE_MB ?? 128) * 2 ** 20,
    indexers: given.HUNCH_INDEXERS ?? 1,
    allowedAccounts: given.HUNCH_ALLOWED_ACCOUNTS,
    logLevel: given.LOG_LEVEL ?? 'info',
    logFormat: given.LOG_FORMAT ?? (process.stdout.isTTY ? 'pretty' : 'json'),
    github: {
      ...addressesOf(given.GHE_HOST ?? 'github.com', given.GHE_PROTOCOL ?? 'https'),
      token: given.GITHUB_TOKEN,
    },
    app: {
      id: given.APP_ID,
      privateKey: given.PRIVATE_KEY,
      privateKeyPath: given.PRIVATE_KEY_PATH,
      webhookSecret: given.WEBHOOK_SECRET,
    },
    server: {
      host: given.HOST ?? 'localhost',
      port: given.PORT ?? 3000,
      webhookPath: given.WEBHOOK_PATH ?? '/api/github/webhooks',
      proxyUrl: given.WEBHOOK_PROXY_URL,
      metricsToken: given.HUNCH_METRICS_TOKEN,
    },
    models: loadModelSettings(env),
  };
}

export function isServed({ allowedAccounts }: Settings, account: string): boolean {
  return allowedAccounts?.includes(account.toLowerCase()) ?? true;
}

/** GitHub's own clouds have their API on a host of its own, and an Enterprise Server under a path. */
function addressesOf(host: string, protocol: string): { webUrl: string; apiUrl: string } {
  const cloud = /^(?:api\.)?(github\.com|[\w-]+\.ghe\.com)$/.exec(host)?.[1];
  return cloud
    ? { webUrl: `https://${cloud}`, apiUrl: `https://api.${cloud}` }
    : { webUrl: `${protocol}://${host}`, apiUrl: `${protocol}://${host}/api/v3` };
}

function dataDirectoryOf(given: string | undefined, env: Environment): string {
  if (given) return resolve(withHome(given));
  const { XDG_DATA_HOME, LOCALAPPDATA } = env;
  if (XDG_DATA_HOME && isAbsolute(XDG_DATA_HOME)) return join(XDG_DATA_HOME, 'hunch');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'hunch');
  const base = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share';
  return join(homedir(), base, 'hunch');
}
