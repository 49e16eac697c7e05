import type { Server as HttpServer } from 'node:http';
import { Probot, ProbotOctokit, Server } from 'probot';
import { appCredentials, webhookSecret } from '../../config/credentials.js';
import { isServed } from '../../config/settings.js';
import { askToCatchUp } from '../catch-up.js';
import type { AppContext } from '../context.js';
import { jobsFor, type Payload } from '../events.js';
import { storeJobs } from '../store-jobs.js';
import { withBoundedBody } from './bounded-body.js';
import { within } from './deadline.js';
import { close, type Handler, listenFailure } from '../../support/http.js';
import { operationRoutes } from './operations.js';

/** After 9 s Probot answers 202 by itself, which would acknowledge an event that is not stored. */
const STORE_WAIT_MS = 5000;
/** Time for GitHub to list a delivery as failed. */
const CATCH_UP_DELAY_MS = 60_000;
/** Longer than proxies keep an idle connection, so that none is closed under a request. */
const KEEP_ALIVE_MS = 75_000;

class BoundedProbot extends Probot {
  override async getNodeMiddleware(): ReturnType<Probot['getNodeMiddleware']> {
    return withBoundedBody((await super.getNodeMiddleware()) as Handler);
  }
}

/** Verifies each delivery, stores its jobs and answers. Returns the way to stop. */
export async function startWebhookServer(
  context: AppContext,
  onStored: () => void,
): Promise<() => Promise<void>> {
  const { settings, log } = context;
  const { host, port, webhookPath, proxyUrl } = settings.server;
  const server = new Server({
    ...{ host, port, webhookPath, log },
    webhookProxy: proxyUrl,
    enableStaticFiles: false,
    Probot: BoundedProbot.defaults({
      ...appCredentials(settings),
      secret: webhookSecret(settings),
      baseUrl: settings.github.apiUrl,
      // Probot makes a client for every event. This thread never calls GitHub, so it gets no timers.
      Octokit: ProbotOctokit.defaults({ throttle: { enabled: false }, retry: { enabled: false } }),
    }),
  });
  await server.load((probot, { addHandler }) => {
    probot.onAny(async ({ id, name, payload }) => {
      if (await accept(context, id, name, payload as Payload)) onStored();
    });
    addHandler(operationRoutes(context));
  });
  const http: HttpServer = await server.start().catch((error: unknown) => {
    throw listenFailure(error, host, port);
  });
  http.keepAliveTimeout = KEEP_ALIVE_MS;
  return async () => {
    await close(http);
    await server.stop();
  };
}

/** Resolves to whether there was anything to store. */
async function accept(
  context: AppContext,
  delivery: string,
  event: string,
  payload: Payload,
): Promise<boolean> {
  const { settings, database, log, metrics } = context;
  const jobs = jobsFor(event, payload, (account) => isServed(settings, account));
  const fields = { delivery, event, action: payload.action, jobs: jobs.map(({ kind }) => kind) };
  if (jobs.length === 0) {
    metrics.deliveries.inc({ event, result: 'ignored' });
    log.debug(fields, 'Ignored a delivery');
    return false;
  }
  try {
    await within(STORE_WAIT_MS, storeJobs(database, jobs, { deliveryId: delivery }));
  } catch (err) {
    metrics.deliveries.inc({ event, result: 'failed' });
    void askToCatchUp(context, CATCH_UP_DELAY_MS);
    log.error({ ...fields, err }, 'Could not store a delivery');
    // GitHub then lists the delivery as failed, and catching up asks for it again.
    throw Object.assign(new Error('The delivery could not be stored.'), { status: 503 });
  }
  metrics.deliveries.inc({ event, result: 'stored' });
  log.info(fields, 'Stored a delivery');
  return true;
}
