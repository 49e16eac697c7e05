import { storedVersion } from '../../state/database/migrations.js';
import { UserError } from '../../support/errors.js';
import type { AppContext } from '../context.js';
import { freeBytes } from '../disk.js';
import { within } from './deadline.js';
import { type Handler, isSameSecret, pathOf, reply } from '../../support/http.js';

const DATABASE_WAIT_MS = 3000;
const LEAST_FREE_BYTES = 2 ** 20;

/** The routes for those who run the App: health, readiness and metrics. */
export function operationRoutes(context: AppContext): Handler {
  const { metricsToken } = context.settings.server;
  return async (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') return false;
    const path = pathOf(request);
    if (path === '/healthz') return reply(response, 200, 'ok\n');
    if (path === '/readyz') {
      const obstacle = await obstacleToWork(context);
      return reply(response, obstacle ? 503 : 200, `${obstacle ?? 'ok'}\n`);
    }
    if (path !== '/metrics' || !metricsToken) return false;
    if (!isSameSecret(request.headers.authorization, `Bearer ${metricsToken}`)) {
      return reply(response, 401, 'Send the bearer token.\n', { 'www-authenticate': 'Bearer' });
    }
    const { type, body } = await context.metrics.render();
    return reply(response, 200, body, { 'content-type': type });
  };
}

/** The answer is public, so it gives no detail. */
async function obstacleToWork(context: AppContext): Promise<string | undefined> {
  const { settings, database, stopping } = context;
  if (stopping.aborted) return 'stopping';
  try {
    await within(DATABASE_WAIT_MS, storedVersion(database));
  } catch (error) {
    return error instanceof UserError ? 'the stored data is newer' : 'no database';
  }
  if (settings.databaseUrl) return undefined;
  return freeBytes(settings.dataDirectory) < LEAST_FREE_BYTES ? 'disk full' : undefined;
}
