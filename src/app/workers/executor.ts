import type { Job } from '../../jobs/job.js';
import { CUT_OFF, type StoredJob } from '../../state/queue/claim.js';
import { cancelJobs } from '../../state/queue/enqueue.js';
import { type JobOutcome, outcomeOf } from '../../state/queue/outcome.js';
import { urgencyOf } from '../../state/queue/tickets.js';
import { UserError } from '../../support/errors.js';
import type { AppContext } from '../context.js';
import { asThread, Host, type Run } from './host.js';
import { Indexers } from './indexers.js';
import type { Result, HostRequest } from './messages.js';

/** A job that hangs would otherwise hold its repository's lane for ever. */
const LONGEST_JOB_MS = 2 * 3_600_000;
const LEVELS = { done: 'info', postponed: 'info', error: 'warn', failed: 'error' } as const;

/** Runs jobs away from the main thread: in one shared thread, or in an indexer if they need one. */
export class Executor {
  private thread: Host;
  private readonly indexers: Indexers;
  /** Jobs that found no indexer free. Until one is, trying them again would only spend API calls. */
  private readonly turnedAway = new Set<number>();

  constructor(private readonly context: AppContext) {
    this.thread = new Host(asThread, context.settings);
    this.indexers = new Indexers(context.settings);
  }

  async run(stored: StoredJob, lease: AbortSignal): Promise<JobOutcome> {
    const { database, metrics } = this.context;
    const { id, kind, attempts: attempt } = stored;
    const job = JSON.parse(stored.payload) as Job;
    const delivery = stored.delivery_id ?? undefined;
    const subject = 'repository' in job && { repository: job.repository.fullName };
    const issue = 'issue' in job ? job.issue : undefined;
    const log = this.context.log.child({ delivery, job: id, kind, ...subject });
    const controller = new AbortController();
    const limit = setTimeout(() => controller.abort(), LONGEST_JOB_MS);
    lease.addEventListener('abort', () => controller.abort());
    const stopTimer = metrics.jobSeconds.startTimer({ kind });
    const run = { log, signal: controller.signal };
    const result = await this.route(stored, job, run).catch(outcomeOf);
    clearTimeout(limit);
    const outcome: JobOutcome =
      result.kind === 'needs-indexer' ? { kind: 'error', reason: 'No index was built.' } : result;
    const ending = outcome.kind;
    const reason = ending === 'done' ? undefined : outcome.reason;
    const ms = Math.round(stopTimer({ outcome: ending }) * 1000);
    const level = this.turnedAway.has(id) ? 'debug' : LEVELS[ending];
    log[level]({ issue, outcome: ending, attempt, ms, reason }, `Job ${kind}: ${ending}`);
    if (job.kind === 'uninstall' && ending === 'done')
      await cancelJobs(database, job.installationId);
    return outcome;
  }

  /** Being the thread's first task, this also finds a model that is set up wrongly. */
  async sweep(): Promise<void> {
    const { log } = this.context;
    const signal = new AbortController().signal;
    const result = await this.inThread({ kind: 'sweep' }, { log, signal });
    if (result.kind !== 'error' || this.context.stopping.aborted) return;
    throw result.isUsers ? new UserError(result.reason) : new Error(result.reason);
  }

  async stop(): Promise<void> {
    await Promise.all([this.thread.stop(), this.indexers.stop()]);
  }

  private async route({ id, priority, error }: StoredJob, job: Job, run: Run): Promise<Result> {
    const urgency = urgencyOf(priority);
    // A job that was cut off keeps its turn: it waits for an indexer, however many others do.
    const hasRoom = (): boolean => error === CUT_OFF || this.indexers.hasRoom(urgency);
    if (this.turnedAway.has(id) && !hasRoom()) return this.turnAway(id);
    this.turnedAway.delete(id);
    const result = await this.inThread(job, run);
    if (result.kind !== 'needs-indexer') return result;
    if (!hasRoom()) return this.turnAway(id);
    if (urgency === 'background' || !('repository' in job)) {
      return this.indexers.run(job, urgency, run);
    }
    // An indexer can outlive a killed App by a moment, so it is never the one to comment.
    const built = await this.indexers.run(
      { kind: 'sync', repository: job.repository },
      urgency,
      run,
    );
    return built.kind === 'done' ? this.inThread(job, run) : built;
  }

  /** The longer the line, the longer the wait, so that thousands of jobs do not spin. */
  private turnAway(id: number): JobOutcome {
    this.turnedAway.add(id);
    const delayMs = (1000 + 50 * this.turnedAway.size) * (1 + Math.random());
    return { kind: 'postponed', reason: 'Every indexer is busy.', delayMs };
  }

  private async inThread(task: HostRequest, run: Run): Promise<Result> {
    if (!this.thread.isAlive) this.thread = new Host(asThread, this.context.settings);
    const result = await this.thread.run(task, run);
    this.context.metrics.cachedBytes.set(this.thread.cachedBytes);
    return result;
  }
}
