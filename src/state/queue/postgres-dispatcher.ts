import { EventEmitter } from 'node:events';
import { Logger, runTaskList, type Task, type WorkerPool } from 'graphile-worker';
import { sql } from 'kysely';
import type { Pool } from 'pg';
import type { Log } from '../../support/log.js';
import { postgresPool } from '../database/postgres.js';
import type { Database } from '../database/types.js';
import { urgentLanes } from './claim.js';
import { now } from './clock.js';
import type { Dispatcher, Slots, Take } from './dispatcher.js';
import { pruneLanes, unlockAbandonedTickets } from './ticket-upkeep.js';
import { issueTickets, type Urgency, URGENT_PRIORITY } from './tickets.js';

const POLL_MS = 1000;
const BEATS_BETWEEN_PRUNINGS = 30;

/** Runs the tickets of graphile-worker, whose named queues keep each lane to one job at a time. */
export class PostgresDispatcher implements Dispatcher {
  private readonly pool: Pool;
  private readonly workers: Record<Urgency, WorkerPool>;
  private readonly broken = new Set<Urgency>();
  private beats = 0;
  private isStopped = false;

  constructor(
    private readonly database: Database,
    url: string,
    private readonly slots: Slots,
    private readonly take: Take,
    private readonly log: Log,
  ) {
    this.pool = postgresPool(url);
    this.workers = { urgent: this.start('urgent'), background: this.start('background') };
  }

  /** The database notifies every process by itself. */
  wake(): void {}

  async tidy(): Promise<void> {
    if (this.isStopped) return;
    for (const urgency of this.broken) {
      this.broken.delete(urgency);
      void this.workers[urgency].gracefulShutdown();
      this.workers[urgency] = this.start(urgency);
    }
    await unlockAbandonedTickets(this.database);
    if (this.beats++ % BEATS_BETWEEN_PRUNINGS === 0) await pruneLanes(this.database);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(Object.values(this.workers).map((workers) => workers.gracefulShutdown()));
    await this.pool.end();
  }

  private start(urgency: Urgency): WorkerPool {
    const task: Task = async (payload, { job: ticket }) => {
      const { id } = payload as { id: number };
      if (urgency === 'background' && (await this.givesWay(id))) return;
      const { finished } = await this.take(id, ticket.locked_by!);
      await finished;
    };
    // A worker that cannot hand its ticket back ends for good, so its pool is made anew.
    const events = new EventEmitter().on('worker:fatalError', () => this.broken.add(urgency));
    const logger = new Logger(() => (level: string, message) => {
      if (level === 'error') this.log.warn({}, message);
    });
    const options = { concurrency: this.slots[urgency], pollInterval: POLL_MS, events, logger };
    return runTaskList({ ...options, noHandleSignals: true }, { [urgency]: task }, this.pool);
  }

  /** Puts a background job off for a moment if an urgent one is due in its lane. */
  private givesWay(id: number): Promise<boolean> {
    return this.database.transaction().execute(async (transaction) => {
      const delayed = await transaction
        .updateTable('jobs')
        .set({ due_at: sql`greatest(due_at, ${now(transaction, POLL_MS)})` })
        .where('id', '=', id)
        .where('state', '=', 'waiting')
        .where('priority', '>', URGENT_PRIORITY)
        .where('lane', 'in', urgentLanes(transaction))
        .returning('id')
        .execute();
      await issueTickets(transaction, delayed);
      return delayed.length > 0;
    });
  }
}
