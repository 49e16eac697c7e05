import { once } from 'node:events';
import { appCredentials, webhookSecret } from '../config/credentials.js';
import type { Settings } from '../config/settings.js';
import { openDatabase } from '../state/database/open.js';
import { askToCatchUp } from './catch-up.js';
import type { AppContext } from './context.js';
import { createLog } from './log.js';
import { Metrics } from './metrics.js';
import { close, listen } from '../support/http.js';
import { operationRoutes } from './server/operations.js';
import { startWorkers, type Workers } from './workers/start.js';

export interface Roles {
  webhooks: boolean;
  workers: boolean;
  /** Where a process without webhooks serves health and metrics, if anywhere. */
  operationsPort?: number;
}

/** Runs until SIGTERM or SIGINT, then drains. */
export async function runApp(settings: Settings, roles: Roles): Promise<void> {
  appCredentials(settings);
  if (roles.webhooks) webhookSecret(settings);
  const log = createLog(settings);
  const database = await openDatabase(settings);
  const stopping = stopSignal();
  const context = { settings, database, log, metrics: new Metrics(database), stopping };
  let workers: Workers | undefined;
  let stopServer: (() => Promise<void>) | undefined;
  try {
    stopServer = await startServer(context, roles, () => workers?.wake());
    // Only now, so that no delivery falls between the catching up and the listening.
    await askToCatchUp(context);
    if (roles.workers) workers = await startWorkers(context);
    const store = settings.databaseUrl ? 'postgres' : 'sqlite';
    log.info({ ...roles, store, dataDirectory: settings.dataDirectory }, 'Hunch is ready');
    if (!stopping.aborted) await once(stopping, 'abort');
    log.info('Stopping');
  } finally {
    await Promise.all([stopServer?.(), workers?.stop()]);
    await database.destroy();
  }
}

async function startServer(
  context: AppContext,
  { webhooks, operationsPort }: Roles,
  onStored: () => void,
): Promise<(() => Promise<void>) | undefined> {
  if (webhooks) return (await import('./server/webhooks.js')).startWebhookServer(context, onStored);
  if (operationsPort === undefined) return undefined;
  const server = await listen(
    context.settings.server.host,
    operationsPort,
    operationRoutes(context),
  );
  return () => close(server);
}

function stopSignal(): AbortSignal {
  const controller = new AbortController();
  // npm passes on the Ctrl-C that the terminal has already sent here, so repeats are not obeyed.
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => controller.abort());
  return controller.signal;
}
