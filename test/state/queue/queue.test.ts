import { sql } from 'kysely';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { StateLocation } from '../../../src/state/database/location.js';
import type { Database } from '../../../src/state/database/types.js';
import { claimJob, renewLeases, type StoredJob } from '../../../src/state/queue/claim.js';
import { Consumer, type ConsumerOptions } from '../../../src/state/queue/consumer.js';
import { cancelJobs, enqueue, type NewJob } from '../../../src/state/queue/enqueue.js';
import { countJobs, listJobs, retryJobs } from '../../../src/state/queue/inspect.js';
import type { JobOutcome } from '../../../src/state/queue/outcome.js';
import { MAX_ATTEMPTS, reclaimAbandoned, settle } from '../../../src/state/queue/settle.js';
import { pruneLanes } from '../../../src/state/queue/ticket-upkeep.js';
import type { Log } from '../../../src/support/log.js';
import { until } from '../../support/app-process.js';
import { describeStores, openUntilTestEnds } from '../../support/stores.js';

const HOUR_MS = 3_600_000;
const DONE = { kind: 'done' } as const;
const log: Log = { debug() {}, info() {}, warn() {}, error() {}, child: () => log };

const job = (key: string, rest: Partial<NewJob> = {}): NewJob => ({
  ...{ kind: 'test', payload: { key }, key, lane: key, priority: 1 },
  ...rest,
});
const keysOf = async (database: Database) => (await listJobs(database)).map(({ key }) => key);
const drained = (database: Database) => until(async () => (await keysOf(database)).length === 0);

async function claimed(database: Database, key: string, rest: Partial<NewJob> = {}) {
  await enqueue(database, [job(key, rest)]);
  const { id } = (await listJobs(database, { state: 'waiting' })).find((each) => each.key === key)!;
  return (await claimJob(database, id, `claim-${id}`))!;
}

/** With a connection of its own, as another process would have. */
async function consume(location: StateLocation, run: ConsumerOptions['run'], urgent = 3) {
  const database = await openUntilTestEnds(location);
  const slots = { urgent, background: 1 };
  const consumer = await Consumer.start({ ...location, database, slots, log, run });
  let stopping: Promise<void> | undefined;
  const stop = (graceMs = 0) => (stopping ??= consumer.stop(graceMs));
  onTestFinished(() => stop());
  return stop;
}

const untilAborted = (signal: AbortSignal) =>
  new Promise<JobOutcome>((_, reject) =>
    signal.addEventListener('abort', () => reject(new Error())),
  );

describeStores('stored jobs', (open) => {
  it('merges with a waiting job of the same key, and not with a running one', async () => {
    const database = await open();
    await claimed(database, 'a');
    await enqueue(database, [job('a'), job('a'), job('b')]);
    await Promise.all([enqueue(database, [job('b')]), enqueue(database, [job('b')])]);
    expect(await keysOf(database)).toEqual(['a', 'a', 'b']);
  });

  it('brings a planned job forward, but not one that waits out a limit', async () => {
    const database = await open();
    const limited = await claimed(database, 'limited');
    await settle(database, limited, { kind: 'postponed', reason: 'limit', delayMs: HOUR_MS });
    await enqueue(database, [job('planned', { delayMs: HOUR_MS }), job('planned'), job('limited')]);
    const later = (await listJobs(database)).filter(
      ({ due_at }) => due_at > Date.now() + HOUR_MS / 2,
    );
    expect(later).toMatchObject([{ key: 'limited', attempts: 0 }]);
  });

  it('stores nothing if its transaction fails', async () => {
    const database = await open();
    await expect(enqueue(database, [job('a'), job('b', { lane: null! })])).rejects.toThrow();
    expect(await keysOf(database)).toEqual([]);
  });

  it('backs off further after each error, and gives up in the end', async () => {
    const database = await open();
    const waits = [];
    for (const attempts of [1, 8, 20, MAX_ATTEMPTS]) {
      const running = await claimed(database, `after-${attempts}`);
      await settle(database, { ...running, attempts }, { kind: 'error', reason: 'down' });
      const stored = (await listJobs(database)).find(({ id }) => id === running.id)!;
      waits.push(stored.state === 'failed' ? 'failed' : stored.due_at - stored.created_at);
    }
    expect(waits[0]).toBeGreaterThanOrEqual(1000);
    expect(waits[1]).toBeGreaterThanOrEqual(128_000);
    expect(waits[2]).toBeGreaterThanOrEqual(HOUR_MS);
    expect(waits[2]).toBeLessThan(1.5 * HOUR_MS);
    expect(waits[3]).toBe('failed');
  });

  it('keeps a final failure, without its token, until it is retried', async () => {
    const database = await open();
    const reason = `refused ghs_${'a1.-_'.repeat(100)}\0`;
    await settle(database, await claimed(database, 'a'), { kind: 'failed', reason });
    const [failed] = await listJobs(database, { state: 'failed' });
    expect(failed!.error).toBe('refused [redacted]\ufffd');
    expect(await claimJob(database, failed!.id, 'again')).toBeUndefined();
    await enqueue(database, [job('a')]);
    expect(await retryJobs(database)).toEqual([failed!.id]);
    expect(await listJobs(database)).toMatchObject([
      { state: 'waiting', attempts: 0, error: null },
    ]);
  });

  it('drops a failure once the same work succeeds', async () => {
    const database = await open();
    await settle(database, await claimed(database, 'a'), { kind: 'failed', reason: 'no' });
    await settle(database, await claimed(database, 'a'), DONE);
    expect(await countJobs(database)).toEqual({ waiting: 0, running: 0, failed: 0, overdueMs: 0 });
  });

  it('reclaims only a job whose lease has ended, and ignores its old holder', async () => {
    const database = await open();
    const [lost, kept] = [await claimed(database, 'lost'), await claimed(database, 'kept')];
    await database.updateTable('jobs').set({ due_at: 0 }).execute();
    await renewLeases(database, [kept.claim!]);
    expect(await reclaimAbandoned(database)).toMatchObject([{ key: 'lost' }]);
    expect(await renewLeases(database, [lost.claim!, kept.claim!])).toEqual(new Set([kept.claim]));
    await settle(database, lost, DONE);
    expect(await countJobs(database)).toMatchObject({ waiting: 1, running: 1 });
  });

  it('makes a job that keeps being cut off back off', async () => {
    const database = await open();
    await claimed(database, 'poison', { priority: 5 });
    await database.updateTable('jobs').set({ due_at: 0, attempts: 12 }).execute();
    await reclaimAbandoned(database);
    const [poison] = await listJobs(database);
    expect(poison).toMatchObject({ state: 'waiting', priority: 5 });
    expect(poison!.due_at - poison!.created_at).toBeGreaterThan(HOUR_MS / 2);
  });

  it("cancels one installation's jobs", async () => {
    const database = await open();
    const installationId = 2 ** 40;
    await enqueue(database, [
      job('a', { installationId }),
      job('b', { installationId: 2 }),
      job('c'),
    ]);
    await cancelJobs(database, installationId);
    expect(await keysOf(database)).toEqual(['b', 'c']);
  });
});

describeStores('consumers', (_, locate) => {
  async function prepare(jobs: NewJob[]) {
    const location = await locate();
    const database = await openUntilTestEnds(location);
    await enqueue(database, jobs);
    return { location, database };
  }

  it('run each job once, and one of a lane at a time, across processes', async () => {
    const jobs = Array.from({ length: 60 }, (_, n) =>
      job(`job-${n}`, { lane: `lane-${n % 4}`, priority: n % 3 }),
    );
    const { location, database } = await prepare(jobs);
    const [ran, overlaps, busy] = [[] as string[], [] as string[], new Set<string>()];
    const run = async ({ key, lane }: StoredJob) => {
      if (busy.has(lane)) overlaps.push(key);
      busy.add(lane);
      await new Promise((resolve) => setTimeout(resolve, 3));
      busy.delete(lane);
      ran.push(key);
      return DONE;
    };
    await Promise.all([consume(location, run), consume(location, run), consume(location, run)]);
    await drained(database);
    expect(overlaps).toEqual([]);
    expect(ran.sort()).toEqual(jobs.map(({ key }) => key).sort());
  });

  it('run the urgent jobs of a lane before its background work', async () => {
    const priorities = { import: 5, sync: 3, triage: 1, forget: 0 };
    const { location, database } = await prepare(
      Object.entries(priorities).map(([key, priority]) => job(key, { lane: 'one', priority })),
    );
    const ran: string[] = [];
    await consume(location, async ({ key }) => (ran.push(key), DONE));
    await drained(database);
    expect(ran.slice(0, 2)).toEqual(['forget', 'triage']);
  });

  it('are not held up by long background work or by a rate limit', async () => {
    const { location, database } = await prepare([
      job('index-1', { priority: 3 }),
      job('index-2', { priority: 3 }),
      job('limited', { lane: 'shared' }),
    ]);
    const run = async ({ key }: StoredJob, signal: AbortSignal): Promise<JobOutcome> => {
      if (key === 'limited') return { kind: 'postponed', reason: 'limit', delayMs: HOUR_MS };
      return key.startsWith('index') ? untilAborted(signal) : DONE;
    };
    await consume(location, run, 1);
    await until(async () => (await listJobs(database)).some(({ error }) => error === 'limit'));
    await enqueue(database, [job('same lane', { lane: 'shared' }), job('other lane')]);
    await until(async () => (await keysOf(database)).length === 3);
    expect((await keysOf(database)).sort()).toEqual(['index-1', 'index-2', 'limited']);
  });

  it('try again after a job throws', async () => {
    const { location, database } = await prepare([job('flaky')]);
    const run = vi.fn().mockRejectedValueOnce(new Error('502')).mockResolvedValue(DONE);
    await consume(location, run);
    await drained(database);
    expect(run.mock.calls.map(([{ attempts }]) => attempts)).toEqual([1, 2]);
  });

  it('take over the job and the lane of a killed process', async () => {
    const { location, database } = await prepare([]);
    await claimed(database, 'orphan', { lane: 'one' });
    await database.updateTable('jobs').set({ due_at: 0 }).execute();
    if (location.databaseUrl) {
      for (const table of ['_private_jobs', '_private_job_queues']) {
        await sql`update ${sql.id('graphile_worker', table)}
          set locked_by = 'killed', locked_at = now() - interval '1 minute'`.execute(database);
      }
    }
    await enqueue(database, [job('next', { lane: 'one' })]);
    const ran: string[] = [];
    await consume(location, async ({ key }) => (ran.push(key), DONE));
    await drained(database);
    expect(ran.sort()).toEqual(['next', 'orphan']);
  });

  it('resume a job that was cut off first, even while every background slot is taken', async () => {
    const { location, database } = await prepare([job('index', { priority: 2 })]);
    await claimed(database, 'cut off', { lane: 'one', priority: 5 });
    await enqueue(database, [job('issue', { lane: 'one' })]);
    await database.updateTable('jobs').set({ due_at: 0 }).execute();
    await reclaimAbandoned(database);
    const ran: [string, number][] = [];
    const run = async ({ key, priority }: StoredJob, signal: AbortSignal) =>
      key === 'index' ? untilAborted(signal) : (ran.push([key, priority]), DONE);
    await consume(location, run);
    await until(() => ran.length === 2);
    expect(ran).toEqual([
      ['cut off', 5],
      ['issue', 1],
    ]);
  });

  it('free a lane that is locked with no ticket behind the lock', async ({ skip }) => {
    const { location, database } = await prepare([job('stuck')]);
    if (!location.databaseUrl) skip();
    await sql`update graphile_worker._private_job_queues
      set locked_by = 'gone', locked_at = now() - interval '1 minute'`.execute(database);
    const run = vi.fn(async () => DONE);
    await consume(location, run);
    await drained(database);
    expect(run).toHaveBeenCalledOnce();
  });

  it('keep no trace of a lane that has no jobs', async ({ skip }) => {
    const { location, database } = await prepare([job('done'), job('later', { delayMs: HOUR_MS })]);
    if (!location.databaseUrl) skip();
    await consume(location, async () => DONE);
    const lanes = sql`select queue_name from graphile_worker._private_job_queues`;
    const pruned = async () => (await pruneLanes(database), (await lanes.execute(database)).rows);
    await until(async () => (await pruned()).length < 2);
    expect(await pruned()).toEqual([{ queue_name: 'later' }]);
  });

  it('give an unfinished job back when they stop, at no cost to its attempts', async () => {
    const { location, database } = await prepare([job('long')]);
    const run = vi.fn((_: StoredJob, signal: AbortSignal) => untilAborted(signal));
    const stop = await consume(location, run);
    await until(() => run.mock.calls.length > 0);
    await stop(10);
    expect(await listJobs(database)).toMatchObject([{ state: 'waiting', attempts: 0 }]);
  });

  it('give back a job whose claim ends after their grace period', async () => {
    const { location, database } = await prepare([job('late')]);
    let finishClaim: (() => void) | undefined;
    const slow = (await openUntilTestEnds(location)).withPlugin({
      transformQuery: ({ node }) => node,
      async transformResult({ result }) {
        if (result.rows[0]?.state === 'running')
          await new Promise<void>((resolve) => (finishClaim = resolve));
        return result;
      },
    });
    const run = vi.fn(async () => DONE);
    const slots = { urgent: 1, background: 1 };
    const consumer = await Consumer.start({ ...location, database: slow, slots, log, run });
    await until(() => finishClaim);
    const stopped = consumer.stop(0);
    // Timers of one length fire in the order in which they were set.
    setTimeout(finishClaim!, 0);
    await stopped;
    expect(run).not.toHaveBeenCalled();
    expect(await listJobs(database)).toMatchObject([{ state: 'waiting', attempts: 0 }]);
  });
});
