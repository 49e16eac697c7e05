import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { envFilePath } from '../../config/env-file.js';
import type { Settings } from '../../config/settings.js';
import { convertManifestCode } from '../../github/manifest.js';
import { messageOf } from '../../support/errors.js';
import type { Log } from '../../support/log.js';
import { createLog } from '../log.js';
import { close, type Handler, isSameSecret, listen, pathOf, reply } from '../../support/http.js';
import { CALLBACK_PATH } from './manifest.js';
import { isLoopbackName, setupPage } from './page.js';
import { assertCanSave, saveCredentials } from './save-credentials.js';

type Credentials = Record<'APP_ID' | 'PRIVATE_KEY' | 'WEBHOOK_SECRET', string>;

const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
};

/** Serves the manifest flow and nothing else, until an App has been created and saved. */
export async function runSetup(settings: Settings): Promise<Credentials> {
  assertCanSave(envFilePath());
  const log = createLog(settings);
  const key = randomBytes(16).toString('hex');
  const { host, port } = settings.server;
  let onCreated: (credentials: Credentials) => void;
  const created = new Promise<Credentials>((resolve) => (onCreated = resolve));
  const routes = setupRoutes(settings, key, log, (credentials) => onCreated(credentials));
  const server = await listen(host, port, routes);
  const shown = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.replace(/.*:.*/, '[$&]');
  log.info(`No App is configured. To create one, open http://${shown}:${port}/?key=${key}`);
  const credentials = await created;
  await close(server);
  return credentials;
}

function setupRoutes(
  settings: Settings,
  key: string,
  log: Log,
  onCreated: (credentials: Credentials) => void,
): Handler {
  return async (request, response) => {
    const path = pathOf(request);
    const query = new URLSearchParams(request.url?.slice(path.length));
    if (path === '/healthz' || path === '/ping') return reply(response, 200, 'ok\n');
    if (path === '/readyz' || path === settings.server.webhookPath) {
      return reply(response, 503, 'not set up\n');
    }
    if (request.method !== 'GET' || !['/', '/probot', CALLBACK_PATH].includes(path)) return false;
    const origin = originOf(request);
    const isPage = path !== CALLBACK_PATH;
    const hasKey = isSameSecret(query.get(isPage ? 'key' : 'state'), key);
    if (!origin || !(hasKey || (isPage && isLocal(request, origin)))) {
      return reply(response, 403, "Open the address, with its key, that is in Hunch's log.\n");
    }
    if (isPage) {
      const publicUrl = query.get('url')?.trim() || origin;
      if (!/^https?:\/\//.test(publicUrl) || !URL.canParse(publicUrl)) {
        return reply(response, 400, 'That is not a web address. Go back and give one.\n');
      }
      const choices = { origin, publicUrl, organization: query.get('organization')?.trim() ?? '' };
      return reply(response, 200, setupPage(settings, choices, key), PAGE_HEADERS);
    }
    try {
      const { credentials, location } = await createApp(settings, query.get('code') ?? '', log);
      reply(response, 302, '', { location });
      onCreated(credentials);
      return true;
    } catch (err) {
      log.error({ err }, 'Could not finish the set-up');
      return reply(response, 502, `${messageOf(err)}\nReload this page, or start again.\n`);
    }
  };
}

async function createApp(
  settings: Settings,
  code: string,
  log: Log,
): Promise<{ credentials: Credentials; location: string }> {
  const app = await convertManifestCode(settings.github, code);
  const credentials = {
    APP_ID: String(app.id),
    PRIVATE_KEY: Buffer.from(app.pem).toString('base64'),
    WEBHOOK_SECRET: app.webhook_secret,
  };
  saveCredentials(envFilePath(), credentials);
  log.info({}, `Created the App, and saved its credentials in ${envFilePath()}`);
  if (settings.app.webhookSecret) {
    log.warn({}, 'GitHub chose a new WEBHOOK_SECRET. Unset any that is set outside .env');
  }
  return { credentials, location: `${app.html_url}/installations/new` };
}

function originOf({ headers }: IncomingMessage): string | undefined {
  const first = (name: string): string | undefined => String(headers[name] ?? '').split(',')[0];
  const protocol = first('x-forwarded-proto') === 'https' ? 'https' : 'http';
  const address = `${protocol}://${first('x-forwarded-host') || headers.host}`;
  return URL.canParse(address) ? new URL(address).origin : undefined;
}

/** Whoever finishes the flow owns the App, so only a browser on this machine needs no key. */
function isLocal({ socket, headers }: IncomingMessage, origin: string): boolean {
  const isRelayed = Object.keys(headers).some((name) => /forwarded|^via$|^x-real-ip$/.test(name));
  const isFromHere = /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '');
  return isFromHere && !isRelayed && isLoopbackName(new URL(origin).hostname);
}
