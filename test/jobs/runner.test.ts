import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import * as engineLimits from '../../src/engine/limits.js';
import { GitHubApp } from '../../src/github/app.js';
import { tokenClient } from '../../src/github/client.js';
import { RateLimitError } from '../../src/github/errors.js';
import * as jobLimits from '../../src/jobs/limits.js';
import * as ranker from '../../src/rank/rank-issue.js';
import { NeedsIndexer } from '../../src/state/queue/outcome.js';
import { crashIn, FILES, listedFiles } from '../support/behaviour.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { FakeGitHub } from '../support/github/index.js';
import type { FakeRepository } from '../support/github/repository.js';
import { fix, log, workersFor } from '../support/job-runners.js';

// Small enough for a test to pass them.
beforeEach(() => {
  vi.spyOn(engineLimits, 'MAX_REPLAYS', 'get').mockReturnValue(3);
  vi.spyOn(engineLimits, 'MAX_IMPORTED_ISSUES', 'get').mockReturnValue(100);
  vi.spyOn(jobLimits, 'REPLAY_SLICE_MS', 'get').mockReturnValue(-1);
  vi.spyOn(jobLimits, 'PAGES_PER_SLICE', 'get').mockReturnValue(1);
});

const HOUR_MS = 3_600_000;
let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES });
});
afterEach(() => github.stop());

const workers = () => workersFor(repo);

it('triages with a plain token, and leaves alone what else was posted under its login', async () => {
  const login = 'github-actions[bot]';
  const client = tokenClient(github.host, github.actionsToken(repo), { login });
  const issue = repo.addIssue(crashIn('parser'));
  issue.comment('Thanks for the report!', login);
  // The second time, all state has been lost.
  for (let time = 0; time < 2; time++) {
    const { facts, start } = await workers();
    const { id, fullName, installation } = repo;
    await facts.repositories.save({ id, fullName, installationId: installation.id }, Date.now());
    await start({ app: undefined, github: () => client }).triage(issue);
  }
  expect(issue.comments.map(({ body }) => body)).toEqual([
    'Thanks for the report!',
    expect.stringContaining('src/parser.py'),
  ]);
  expect(github.writes).toHaveLength(1);
});

it('puts an answer off, at no cost, while its installation has written too much', async () => {
  let now = Date.now();
  const { host, appId, privateKey } = github;
  const app = new GitHubApp({ host, appId, privateKey, pacesWrites: true, now: () => now });
  const { triage } = (await workers()).start({ github: (id) => app.installation(id) });
  const [busy, issue] = [repo.addIssue({ title: 'Busy' }), repo.addIssue(crashIn('parser'))];
  const client = await app.installation(repo.installation.id).repositoryById(repo.id);
  for (let count = 0; count < 64; count++) await client.createComment(busy.number, 'Hello');

  const calls = github.calls.length;
  await expect(triage(issue)).rejects.toThrow(RateLimitError);
  expect(github.calls).toHaveLength(calls);
  const elsewhere = github.createRepository('other/widgets', { files: FILES });
  await triage(elsewhere.addIssue(crashIn('parser')));
  now += 60_000;
  await triage(issue);
  expect([issue, elsewhere.issues[0]!].map(({ comments }) => comments.length)).toEqual([1, 1]);
});

it('takes a configuration file that is too large for GitHub to send as a broken one', async () => {
  const { run, triage } = (await workers()).start();
  await run({ kind: 'sync' });
  repo.push({ '.github/hunch.yml': '# A comment\n'.repeat(100_000) });
  const issue = repo.addIssue(crashIn('parser'));
  await triage(issue);
  expect(issue.comments[0]?.body).toContain('larger than 1 MB');
});

it('replays the newest fixes in slices, each at its base and with only what had landed', async () => {
  github.advance(-24 * HOUR_MS);
  const later = <T>(action: () => T) => (github.advance(HOUR_MS), action());
  const oldest = later(() => repo.addIssue(crashIn('auth')));
  later(() => fix(oldest, 'src/auth.py'));
  const [first, overlapping] = later(() => [
    repo.addIssue(crashIn('cache')),
    repo.addIssue(crashIn('clock')),
  ]);
  const pulls = [
    later(() => fix(first!, 'src/cache.py')),
    later(() => fix(overlapping!, 'src/clock.py')),
  ];
  const last = later(() => repo.addIssue(crashIn('router')));
  pulls.push(later(() => fix(last, 'src/router.py')));

  const { facts, start } = await workers();
  const { run, drain } = start();
  await run({ kind: 'sync' });
  const embedder = await facts.of(repo.id).localEmbedder();
  const examine = vi.spyOn(ranker, 'examine');
  expect(await drain()).toEqual(['import', 'import', 'import', 'import']);

  const seen = examine.mock.calls.map(([snapshot, , options]) => [
    snapshot.commit,
    options?.pastFixes?.flatMap(({ files }) => files),
  ]);
  expect(seen).toEqual([
    [pulls[0]!.baseSha, ['src/auth.py']],
    [pulls[1]!.baseSha, ['src/auth.py']],
    [pulls[2]!.baseSha, ['src/auth.py', 'src/cache.py', 'src/clock.py']],
  ]);
  expect(await facts.of(repo.id).fixes.learnedCounts()).toEqual({ live: 0, replayed: 3 });
  expect(await facts.of(repo.id).localEmbedder()).toEqual(embedder);
  expect((await facts.of(repo.id).posterior())?.embedding).toBeUndefined();
});

it('skips a past fix that a force push has removed', async () => {
  repo.push({ 'README.md': 'Widgets' });
  fix(repo.addIssue(crashIn('auth')), 'src/auth.py');
  repo.git.commit(FILES, { parents: [repo.git.git('rev-list', '--max-parents=0', 'main')] });
  const { facts, start } = await workers();
  const { run, drain } = start();
  await run({ kind: 'sync' });
  await drain();
  expect((await facts.of(repo.id).issues.get(1))?.fix).toBeDefined();
  expect(await facts.of(repo.id).fixes.learnedCounts()).toEqual({ live: 0, replayed: 0 });
});

it('reads the newest past issues page by page, and resumes after a failure', async () => {
  for (let count = 0; count < 120; count++) repo.addIssue({ title: `Issue ${count}` });
  const { facts, start } = await workers();
  const { run } = start();
  await facts.repositories.save(
    { id: repo.id, fullName: repo.fullName, installationId: repo.installation.id },
    Date.now(),
  );
  await run({ kind: 'import' });
  github.faults.add('error', { on: /graphql/, times: Infinity });
  await expect(run({ kind: 'import' })).rejects.toThrow();
  github.faults.clear();
  await run({ kind: 'import' });
  const numbers = [...(await facts.of(repo.id).issues.versions(1000, 'all')).keys()];
  expect([numbers.length, numbers[0], numbers.at(-1)]).toEqual([100, 120, 21]);
  expect((await facts.of(repo.id).importProgress()).done).toBe(true);
});

it('leaves cold indexes and replays to another worker, and follows what that one does', async () => {
  const { start } = await workers();
  const [serving, indexer] = [start({ buildsIndexes: false }), start({ cacheBytes: 0 })];
  fix(repo.addIssue(crashIn('auth')), 'src/auth.py');
  const issue = repo.addIssue(crashIn('parser'));
  await expect(serving.triage(issue)).rejects.toThrow(NeedsIndexer);
  await indexer.run({ kind: 'sync' });
  await serving.triage(issue);
  await expect(serving.drain()).rejects.toThrow(NeedsIndexer);

  repo.push({ 'src/parser.py': null, 'core/parser.py': FILES['src/parser.py']! });
  await indexer.run({ kind: 'sync' });
  const next = repo.addIssue(crashIn('parser'));
  await serving.triage(next);
  expect([listedFiles(issue)[0], listedFiles(next)[0]]).toEqual([
    'src/parser.py',
    'core/parser.py',
  ]);
  expect(indexer.runner.cachedBytes).toBe(0);
});

it('holds no more in memory than it is given', async () => {
  const { start } = await workers();
  const unbounded = start();
  await unbounded.triage(repo.addIssue(crashIn('parser')));
  const cacheBytes = 1.5 * unbounded.runner.cachedBytes;
  const { runner, triage } = start({ cacheBytes });
  for (const each of [repo, github.createRepository('acme/other', { files: FILES }), repo]) {
    const issue = each.addIssue(crashIn('cache'));
    await triage(issue);
    expect(listedFiles(issue)[0]).toBe('src/cache.py');
    expect(runner.cachedBytes).toBeGreaterThan(0);
    expect(runner.cachedBytes).toBeLessThanOrEqual(cacheBytes);
  }
});

it('rebuilds a corpus whose pages are damaged, and a mirror that has lost a blob', async () => {
  const { start, cache } = await workers();
  const { run, triage } = start({ cacheBytes: 0 });
  await run({ kind: 'sync' });
  const [file, headerBytes] = [join(cache, 'live.sqlite'), 8192];
  const descriptor = openSync(file, 'r+');
  writeSync(
    descriptor,
    Buffer.alloc(statSync(file).size - headerBytes, 0xff),
    0,
    undefined,
    headerBytes,
  );
  closeSync(descriptor);
  await run({ kind: 'sync' });

  const blob = repo.git.git('rev-parse', 'main:src/parser.py');
  rmSync(join(cache, 'mirror.git', 'objects', blob.slice(0, 2), blob.slice(2)));
  rmSync(file);
  const issue = repo.addIssue(crashIn('parser'));
  await triage(issue);
  expect(listedFiles(issue)[0]).toBe('src/parser.py');
});

it('posts nothing that it could not record on a full disk, and finishes once there is room', async () => {
  const { database, facts, start } = await workers();
  const { run, triage } = start();
  await run({ kind: 'sync' });
  const issue = repo.addIssue({
    ...crashIn('parser'),
    body: `${crashIn('parser').body}\n${'More detail. '.repeat(2000)}`,
  });
  await sql`pragma max_page_count = 1`.execute(database);
  await expect(triage(issue)).rejects.toThrow(/full/);
  expect(issue.comments).toEqual([]);
  await sql`pragma max_page_count = 1000000`.execute(database);
  await triage(issue);
  expect(issue.comments).toHaveLength(1);
  expect(await facts.of(repo.id).predictions.counts()).toEqual({ made: 1, silent: 0 });
});

it('sweeps an idle replay corpus, then all of a repository that another machine forgot', async () => {
  fix(repo.addIssue(crashIn('auth')), 'src/auth.py');
  const { start, cache } = await workers();
  const [here, elsewhere] = [start(), start({ cacheDirectory: temporaryDirectory() })];
  await here.run({ kind: 'sync' });
  await here.drain();
  utimesSync(join(cache, 'replay.sqlite'), 0, 0);
  await here.runner.sweep();
  expect(readdirSync(cache).filter((name) => name.endsWith('.sqlite'))).toEqual(['live.sqlite']);

  // Its event was missed, too.
  github.uninstall('acme');
  await elsewhere.runner.run({ kind: 'reconcile' }, log);
  expect(await elsewhere.drain()).toEqual(['redeliver', 'uninstall']);
  await here.runner.sweep();
  expect([existsSync(cache), here.runner.cachedBytes]).toEqual([false, 0]);
});

it('answers the issues opened since an installation that it never heard of, if it serves the account', async () => {
  github.advance(-HOUR_MS);
  const before = repo.addIssue(crashIn('auth'));
  github.advance(HOUR_MS);
  const issues = [repo, github.createRepository('stranger/widgets', { files: FILES })].map((each) =>
    each.addIssue(crashIn('parser')),
  );
  const { facts, start } = await workers();
  const { runner, drain } = start({ isServed: (account) => account === 'acme' });
  await runner.run({ kind: 'reconcile' }, log);
  await drain();
  expect([before, ...issues].map(({ comments }) => comments.length)).toEqual([0, 1, 0]);
  expect(await facts.repositories.all()).toMatchObject([{ id: repo.id }]);
});
