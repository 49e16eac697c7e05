import { openDatabase } from '../../src/state/database/open.js';
import { atomically, type Database } from '../../src/state/database/types.js';
import type { StoredJob } from '../../src/state/queue/claim.js';
import { now } from '../../src/state/queue/clock.js';
import { countJobs, listJobs, retryJobs } from '../../src/state/queue/inspect.js';
import { issueTickets } from '../../src/state/queue/tickets.js';
import { AppProcess, freePort, until } from './app-process.js';
import { temporaryDirectory } from './git-repo.js';
import type { FakeGitHub } from './github/index.js';

type Environment = Record<string, string | undefined>;

export interface AppOptions {
  /** Added to the loopback GitHub's variables, such as DATABASE_URL or HUNCH_DATA_DIR. */
  env?: Environment;
  args?: string[];
  /** Makes `idle` end short waits at once. A benchmark must sit them out. */
  skipsWaits?: boolean;
}

/** Waits this short, such as a first back-off, are sat out by `idle`. */
const SHORT_WAIT_MS = 5000;

/** Starts the built `hunch serve` and points the loopback GitHub's webhooks at it. */
export async function startApp(github: FakeGitHub, options: AppOptions = {}) {
  const env = { HUNCH_DATA_DIR: temporaryDirectory(), ...github.env, ...options.env };
  const { HUNCH_DATA_DIR: dataDirectory, DATABASE_URL: databaseUrl } = env as Environment;
  const database = await openDatabase({ dataDirectory: dataDirectory!, databaseUrl });
  const app = new TestApp(github, database, env, ['serve', ...(options.args ?? [])]);
  app.skipsWaits = options.skipsWaits ?? false;
  await app.start();
  return app;
}

export class TestApp {
  url = '';
  skipsWaits = false;
  private readonly processes: AppProcess[] = [];

  constructor(
    private readonly github: FakeGitHub,
    /** The App's state, for `new Facts(app.database)`. */
    readonly database: Database,
    readonly env: Environment,
    private readonly args: string[],
  ) {}

  get dataDirectory() {
    return this.env.HUNCH_DATA_DIR!;
  }

  get process() {
    return this.processes.at(-1)!;
  }

  /** Of every run so far. */
  get logs() {
    return this.processes.flatMap(({ logs }) => logs);
  }

  /** Also starts it again, on the same state, after `kill`. */
  async start(): Promise<void> {
    const port = await freePort();
    const env = { HOST: '127.0.0.1', PORT: String(port), ...this.env };
    this.processes.push(new AppProcess(this.args, env, this.dataDirectory));
    this.url = `http://127.0.0.1:${port}`;
    this.github.webhooks.url = `${this.url}/api/github/webhooks`;
    try {
      await this.process.ready();
    } catch (error) {
      // Another test took the port meanwhile.
      if (!this.process.output.includes('EADDRINUSE')) throw error;
      await this.start();
    }
  }

  /** Sends the queued webhooks, and waits for the work that they cause. */
  async deliver() {
    const statuses = await this.github.webhooks.flush();
    if (statuses.some((status) => status !== 200)) throw new Error(`Webhooks got ${statuses}`);
    await this.idle();
  }

  /** Until no job is running or due within a few seconds. Longer waits stay in `jobs()`. */
  async idle(limitMs = 100_000) {
    const isIdle = async () => {
      if (!this.process.isRunning) throw new Error('Hunch is not running.');
      const soon = Date.now() + SHORT_WAIT_MS;
      const jobs = await this.jobs();
      for (const job of this.skipsWaits ? jobs : []) {
        if (job.state === 'waiting' && job.due_at > Date.now() && job.due_at <= soon)
          await this.skipWait(job);
      }
      return jobs.every(
        ({ state, due_at }) => state === 'failed' || (state === 'waiting' && due_at > soon),
      );
    };
    await until(isIdle, limitMs).catch(async (error: Error) => {
      const counts = JSON.stringify(await countJobs(this.database));
      throw new Error(
        `${error.message.slice(0, 30)} ${counts}\n${this.process.output.slice(-4000)}`,
      );
    });
  }

  /** Unlike `hurry`, this leaves the job its count of attempts. */
  private skipWait(job: StoredJob) {
    return atomically(this.database, async (transaction) => {
      const unchanged = transaction
        .updateTable('jobs')
        .where('id', '=', job.id)
        .where('state', '=', 'waiting')
        .where('due_at', '=', job.due_at);
      const due = await unchanged
        .set({ due_at: now(transaction) })
        .returning('id')
        .execute();
      if (due.length > 0) await issueTickets(transaction, [job]);
    });
  }

  /** Unfinished jobs: waiting, running or failed. */
  jobs() {
    return listJobs(this.database);
  }

  /** Makes every waiting job due now, as if its back-off or rate limit were over. */
  async hurry() {
    const waiting = await listJobs(this.database, { state: 'waiting' });
    if (waiting.length > 0)
      await retryJobs(
        this.database,
        waiting.map(({ id }) => id),
      );
  }

  /** `kill -9`. The leases of its jobs are then ended, which would otherwise take 20 s. */
  async kill() {
    await this.process.signal('SIGKILL');
    const running = this.database.updateTable('jobs').where('state', '=', 'running');
    await running.set({ due_at: 0 }).execute();
  }

  async stop() {
    await this.process.signal('SIGKILL');
    await this.database.destroy();
  }
}
