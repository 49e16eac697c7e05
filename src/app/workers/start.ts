import { once } from 'node:events';
import { Consumer } from '../../state/queue/consumer.js';
import { UserError } from '../../support/errors.js';
import { HOUR_MS } from '../../support/time.js';
import type { AppContext } from '../context.js';
import { askToCatchUp } from '../catch-up.js';
import { Executor } from './executor.js';

export interface Workers {
  /** Says that a job was just stored. */
  wake(): void;
  stop(): Promise<void>;
}

/**
 * Jobs mostly wait for GitHub, so one thread carries many. Each indexer adds a slot of either kind,
 * since an index that was cut off resumes in an urgent one.
 */
const SLOTS = { urgent: 7, background: 3 };
/** Docker kills a container ten seconds after it asks it to stop. */
const DRAIN_MS = 8000;

export async function startWorkers(context: AppContext): Promise<Workers> {
  const { settings, database, log, stopping } = context;
  const executor = new Executor(context);
  const complain = (err: unknown): void => log.error({ err }, 'Could not sweep the caches');
  await Promise.race([executor.sweep(), once(stopping, 'abort')]).catch(async (error: unknown) => {
    if (!(error instanceof UserError)) return complain(error);
    await executor.stop();
    throw error;
  });
  const consumer = await Consumer.start({
    database,
    databaseUrl: settings.databaseUrl,
    slots: {
      urgent: SLOTS.urgent + settings.indexers,
      background: SLOTS.background + settings.indexers,
    },
    log,
    run: (job, signal) => executor.run(job, signal),
  });
  const upkeep = setInterval(() => {
    executor.sweep().catch(complain);
    // Every process asks for the next full hour, so their requests merge into one job.
    void askToCatchUp(context, HOUR_MS - (Date.now() % HOUR_MS));
  }, HOUR_MS / 2);
  return {
    wake: () => consumer.wake(),
    async stop() {
      clearInterval(upkeep);
      await consumer.stop(DRAIN_MS);
      await executor.stop();
    },
  };
}
