import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../../support/log.js';
import type { Database } from '../database/types.js';
import { claimJob, LEASE_MS, renewLeases, type StoredJob } from './claim.js';
import type { Dispatcher, Slots, Take } from './dispatcher.js';
import { type JobOutcome, outcomeOf } from './outcome.js';
import { reclaimAbandoned, settle } from './settle.js';
import { SqliteDispatcher } from './sqlite-dispatcher.js';

export interface ConsumerOptions {
  database: Database;
  databaseUrl?: string;
  slots: Slots;
  log: Log;
  /** Must not keep this thread busy, which renews the lease. Once `signal` aborts, it must stop. */
  run(job: StoredJob, signal: AbortSignal): Promise<JobOutcome>;
}

interface Attempt {
  controller: AbortController;
  /** Fires before the lease ends, so that the job has stopped when another process takes it. */
  leaseTimer: NodeJS.Timeout;
  finished: Promise<void>;
}

const HEARTBEAT_MS = LEASE_MS / 10;
const SETTLE_RETRY_MS = 500;
const INTERRUPTED: JobOutcome = {
  kind: 'postponed',
  reason: 'The job was interrupted.',
  delayMs: 0,
};

/** Runs stored jobs, holding a lease on each, and takes over those of processes that died. */
export class Consumer {
  private readonly attempts = new Map<string, Attempt>();
  private readonly heartbeat = setInterval(() => this.beatOnce(), HEARTBEAT_MS);
  private beating: Promise<void> | undefined;
  private dispatcher!: Dispatcher;
  private isPastGrace = false;

  private constructor(private readonly options: ConsumerOptions) {}

  static async start(options: ConsumerOptions): Promise<Consumer> {
    const { database, databaseUrl, slots, log } = options;
    const postgres = databaseUrl ? await import('./postgres-dispatcher.js') : undefined;
    const consumer = new Consumer(options);
    const take: Take = (id, holder) => consumer.take(id, holder);
    consumer.dispatcher = postgres
      ? new postgres.PostgresDispatcher(database, databaseUrl!, slots, take, log)
      : new SqliteDispatcher(database, slots, take, log);
    consumer.beatOnce();
    return consumer;
  }

  wake(): void {
    this.dispatcher.wake();
  }

  /** Takes no more jobs, and gives back those that are still running after `graceMs`. */
  async stop(graceMs: number): Promise<void> {
    const deadline = setTimeout(() => {
      this.isPastGrace = true;
      for (const { controller } of this.attempts.values()) controller.abort();
    }, graceMs);
    await this.dispatcher.stop();
    await Promise.all([...this.attempts.values()].map(({ finished }) => finished));
    clearTimeout(deadline);
    clearInterval(this.heartbeat);
    await this.beating;
  }

  private async take(id: number, holder = ''): ReturnType<Take> {
    const claim = holder + randomUUID();
    const job = await claimJob(this.options.database, id, claim);
    if (!job) return { finished: Promise.resolve() };
    const controller = new AbortController();
    const leaseTimer = setTimeout(() => controller.abort(), LEASE_MS - 2 * HEARTBEAT_MS);
    const finished = this.attempt(job, controller.signal).finally(() => {
      clearTimeout(leaseTimer);
      this.attempts.delete(claim);
    });
    this.attempts.set(claim, { controller, leaseTimer, finished });
    return { finished };
  }

  private async attempt(job: StoredJob, signal: AbortSignal): Promise<void> {
    const { database, log } = this.options;
    // A claim that was under way when the others were aborted would have nothing to stop it.
    let outcome = this.isPastGrace
      ? INTERRUPTED
      : await this.options.run(job, signal).catch(outcomeOf);
    if (signal.aborted && outcome.kind === 'error') outcome = INTERRUPTED;
    for (let tries = 1; ; tries++) {
      try {
        return await settle(database, job, outcome);
      } catch (err) {
        if (tries === 3) {
          return log.error({ err, job: job.id }, 'Could not record how a job ended; it will rerun');
        }
        await sleep(SETTLE_RETRY_MS);
      }
    }
  }

  private beatOnce(): void {
    this.beating ??= this.beat()
      .catch((err: unknown) => this.options.log.error({ err }, 'The queue cannot use its database'))
      .finally(() => (this.beating = undefined));
  }

  private async beat(): Promise<void> {
    const { database, log } = this.options;
    const claims = [...this.attempts.keys()];
    const held = claims.length > 0 ? await renewLeases(database, claims) : new Set();
    // A claim that is gone has been settled or lost; if lost, its timer ends the job.
    for (const claim of claims) if (held.has(claim)) this.attempts.get(claim)?.leaseTimer.refresh();
    for (const job of await reclaimAbandoned(database)) {
      log.warn(
        { job: job.id, delivery: job.delivery_id },
        'Took over the job of a stopped process',
      );
    }
    await this.dispatcher.tidy?.();
  }
}
