import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Settings } from '../../config/settings.js';
import { UserError } from '../../support/errors.js';
import { close, listen, pathOf, readBody, reply } from '../../support/http.js';
import { documentsOf } from './documents.js';
import { GUARD_HEADERS, refusalOf } from './guard.js';
import { apiRoutes, failureOf, type Route } from './routes.js';
import type { BacklogSession } from './session.js';

const HOST = '127.0.0.1';
const MAX_BODY_BYTES = 2 ** 20;

export interface BacklogServer {
  /** With the key. */
  url: string;
  close(): Promise<void>;
}

/** Port 0 takes any that is free. */
export async function serveBacklog(
  session: BacklogSession,
  settings: Pick<Settings, 'github'>,
  port = 0,
): Promise<BacklogServer> {
  const key = randomBytes(16).toString('hex');
  const documents = documentsOf(session, key);
  const routes = new Map<string, Route>(
    Object.entries(apiRoutes(session, settings)).flatMap(([method, named]) =>
      Object.entries<Route>(named).map(([name, route]) => [`${method} /api/${name}`, route]),
    ),
  );
  const server = await listen(HOST, port, async (request, response) => {
    const send = (status: number, type: string, body: string, headers = {}): true =>
      reply(response, status, body, {
        'content-type': `${type}; charset=utf-8`,
        ...GUARD_HEADERS,
        ...headers,
      });
    const path = pathOf(request);
    const query = new URLSearchParams(request.url?.slice(path.length));
    const refusal = refusalOf(request, query.get('key'), key);
    if (refusal) return send(403, 'text/plain', `${refusal}\n`);
    try {
      const isRead = request.method === 'GET';
      const document = isRead && documents.get(path);
      if (document) return send(200, document.type, await document.content(), document.headers);
      const route = routes.get(`${request.method} ${path}`);
      if (!route) return send(404, 'text/plain', 'Not found\n');
      const input = isRead ? Object.fromEntries(query) : await jsonIn(request);
      return send(200, 'application/json', JSON.stringify(await route(input)));
    } catch (error) {
      const { status, ...failure } = failureOf(error, settings.github.token);
      return send(status, 'application/json', JSON.stringify(failure));
    }
  });
  const address = server.address() as AddressInfo;
  return { url: `http://${HOST}:${address.port}/?key=${key}`, close: () => close(server) };
}

async function jsonIn(request: IncomingMessage): Promise<unknown> {
  const body = await readBody(request, MAX_BODY_BYTES);
  try {
    return JSON.parse(body ?? '');
  } catch {
    throw new UserError('The request must be JSON of at most 1 MB.');
  }
}
