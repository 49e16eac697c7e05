import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { resultOf } from '../../src/app/workers/result.js';
import { RateLimitError, RefusedError } from '../../src/github/errors.js';
import { CUT_OFF } from '../../src/state/queue/claim.js';
import { LimitError, TransientError } from '../../src/support/errors.js';
import { acquireLock } from '../../src/support/file-lock.js';
import { seededRandom } from '../../src/support/random.js';
import { AppProcess, freePort, until } from '../support/app-process.js';
import { startApp, type TestApp } from '../support/app.js';
import { hunch } from '../support/cli.js';
import { generatedProject } from '../support/generated-project.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { FakeGitHub, type FakeRepository } from '../support/github/index.js';
import { POSTGRES_URL } from '../support/postgres.js';
import { emptyLocation, environmentOf } from '../support/stores.js';

const { files, newIssue } = generatedProject(seededRandom(1), 5);
const openIn = (repository: FakeRepository) => repository.openIssue(newIssue().text);

/** Holds back one matching call until `release` is called. */
function hold(github: FakeGitHub, call: RegExp) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const reached = new Promise((resolve) => github.before(call, () => (resolve(true), released)));
  return { reached, release };
}

describe("a job's error", () => {
  it('means waiting for a rate limit, stopping for a refusal, and else trying again', () => {
    const limit = resultOf(new RateLimitError(new Date(Date.now() + 3_600_000)));
    expect(limit.kind === 'postponed' && limit.delayMs).toBeGreaterThan(3_500_000);
    expect(resultOf(new RefusedError('uninstalled', 404, 'gone')).kind).toBe('done');
    expect(resultOf(new RefusedError('locked', 403, 'locked')).kind).toBe('failed');
    expect(resultOf(new LimitError('too many files')).kind).toBe('failed');
    expect([new TransientError(), new TypeError()].map((error) => resultOf(error).kind)).toEqual([
      'error',
      'error',
    ]);
  });
});

describe('the workers of one server', () => {
  let github: FakeGitHub;
  let app: TestApp;
  let warm: FakeRepository;
  const corpusOf = ({ id }: FakeRepository) =>
    join(app.dataDirectory, 'app-cache', 'served', String(id), 'live.sqlite');

  beforeAll(async () => {
    github = await FakeGitHub.start();
    warm = github.createRepository('acme/warm', { files });
    app = await startApp(github, { skipsWaits: true });
    await app.idle();
  });
  afterAll(async () => {
    await app.stop();
    await github.stop();
  });

  it('answer an issue while the first index of another repository is stuck', async () => {
    const cold = github.createRepository('acme/cold', { files });
    const corpus = corpusOf(cold);
    const release = await acquireLock(`${corpus}.lock`);
    const waiting = openIn(cold);
    await github.webhooks.flush();
    await until(() => existsSync(corpus));
    const answered = openIn(warm);
    await github.webhooks.flush();
    await until(() => answered.botComments.length > 0);
    expect(waiting.botComments).toEqual([]);
    release();
    await app.idle();
    expect(waiting.botComments).toHaveLength(1);
  });

  it('let an index that was cut off wait for an indexer, where a new one is turned away', async () => {
    const cold = ['one', 'two', 'three'].map((name) =>
      github.createRepository(`acme/${name}`, { files }),
    );
    const releases = await Promise.all(cold.map((each) => acquireLock(`${corpusOf(each)}.lock`)));
    for (const repository of cold) repository.push({ 'notes.md': 'Note' });
    await github.webhooks.flush();
    const syncs = async () => (await app.jobs()).filter(({ kind }) => kind === 'sync');
    const { id } = await until(async () =>
      (await syncs()).find(({ error }) => /busy/.test(error ?? '')),
    );
    const abandoned = app.database
      .updateTable('jobs')
      .set({ state: 'running', claim: 'killed', due_at: 0 });
    await until(() =>
      abandoned
        .where('id', '=', id)
        .where('state', '=', 'waiting')
        .returning('id')
        .executeTakeFirst(),
    );
    await until(async () =>
      (await syncs()).some(({ state, error }) => state === 'running' && error === CUT_OFF),
    );
    const firstLine = app.logs.length;
    releases.forEach((release) => release());
    await app.idle();
    const outcomes = app.logs.slice(firstLine).filter(({ job, outcome }) => job === id && outcome);
    expect(outcomes).toMatchObject([{ outcome: 'done' }]);
  });

  it("log a job's work under its delivery", async () => {
    openIn(warm);
    const delivery = github.webhooks.take().at(-1)!;
    await github.webhooks.send(delivery);
    await app.idle();
    await until(() => app.logs.find((line) => line.delivery === delivery.id && line.outcome));
    const messages = app.logs.filter((line) => line.delivery === delivery.id).map(({ msg }) => msg);
    expect(messages).toEqual(['Stored a delivery', 'Triaged an issue', 'Job triage: done']);
  });

  it('finish the job in hand on SIGTERM, and exit 0', async () => {
    const { reached, release } = hold(github, /POST .*comments/);
    const issue = openIn(warm);
    await github.webhooks.flush();
    await reached;
    const ended = app.process.signal('SIGTERM');
    await app.process.logged(/Stopping/);
    release();
    expect(await ended).toBe(0);
    expect(issue.botComments).toHaveLength(1);
    expect((await app.jobs()).filter(({ kind }) => kind === 'triage')).toEqual([]);
    await app.start();
  });

  it('post once when killed between the comment and its reply', async () => {
    const { reached, release } = hold(github, /POST .*comments/);
    const issue = openIn(warm);
    await github.webhooks.flush();
    await reached;
    await app.kill();
    release();
    await app.start();
    await app.idle();
    expect(issue.botComments).toHaveLength(1);
    expect(await app.jobs()).toEqual([]);
  });

  it('do not start with a model that is set up wrongly', async () => {
    const env = { ...github.env, HUNCH_EMBEDDER: 'openai' };
    const { code, stderr } = await hunch(['worker'], { env });
    expect({ code, stderr }).toEqual({
      code: 2,
      stderr: expect.stringMatching(/^hunch: .*OPENAI_API_KEY.*\n$/),
    });
  });
});

it.skipIf(!POSTGRES_URL)(
  'a worker with its own cache shares PostgreSQL, and outlives lost connections',
  async () => {
    const github = await FakeGitHub.start();
    onTestFinished(() => github.stop());
    const repository = github.createRepository('acme/widgets', { files });
    const env = environmentOf(await emptyLocation('PostgreSQL'));
    const app = await startApp(github, { env, args: ['--no-workers'] });
    onTestFinished(() => app.stop());
    const [port, cache] = [await freePort(), temporaryDirectory()];
    const workerEnv = { ...app.env, HOST: '127.0.0.1', HUNCH_DATA_DIR: cache };
    const worker = await new AppProcess(
      ['worker', '--port', String(port)],
      workerEnv,
      cache,
    ).ready();
    onTestFinished(async () => void (await worker.signal('SIGKILL')));
    await app.idle();

    await sql`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid()`.execute(app.database);
    await until(async () => (await fetch(`http://127.0.0.1:${port}/readyz`)).ok);
    const issue = openIn(repository);
    await app.deliver();
    expect(issue.botComments).toHaveLength(1);
    expect(await worker.signal('SIGTERM')).toBe(0);
  },
);
