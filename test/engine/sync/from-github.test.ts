import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import type { Settings } from '../../../src/config/settings.js';
import { syncTracker } from '../../../src/engine/sync/sync.js';
import { crashIn, FILES } from '../../support/behaviour.js';
import { cloneOf, git } from '../../support/corpus.js';
import { userSettings, withEngine } from '../../support/engine.js';
import { FakeGitHub } from '../../support/github/index.js';
import type { FakeRepository } from '../../support/github/repository.js';
import { fix } from '../../support/job-runners.js';

const HOUR_MS = 3_600_000;
let github: FakeGitHub;
let repo: FakeRepository;
let settings: Settings;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES, isPrivate: true });
  settings = userSettings(github);
  github.advance(-HOUR_MS);
});
afterEach(async () => {
  expect(github.writes).toEqual([]);
  await github.stop();
});

const sync = (spec = 'acme/widgets') => syncTracker(spec, settings);
const queries = () => github.calls.filter(({ path }) => path.endsWith('graphql')).length;
const similarTo = (spec: string, issue: { title: string }) =>
  withEngine(spec, settings, async (engine) => (await engine.similarIssues(issue))?.issues);

function checkout(remotes: Record<string, string>) {
  const { directory } = cloneOf(repo.git);
  git(directory, 'remote', 'remove', 'origin');
  for (const [name, url] of Object.entries(remotes)) git(directory, 'remote', 'add', name, url);
  return directory;
}

it('imports issues and learns their fixes, and then reads only what changed', async () => {
  const pull = fix(repo.addIssue(crashIn('auth')), 'src/auth.py');
  const [edited, deleted, fixedLater] = (['cache', 'clock', 'router'] as const).map((name) =>
    repo.addIssue(crashIn(name)),
  );
  expect(await sync()).toEqual({ issues: 4, changed: 4, fixes: 1, learned: 1, warnings: [] });
  expect((await similarTo('acme/widgets', crashIn('auth')))![0]).toMatchObject({
    number: 1,
    fix: { pullRequest: pull.number },
    fixedFiles: ['src/auth.py'],
  });

  const before = queries();
  expect(await sync()).toMatchObject({ issues: 4, changed: 0, learned: 1 });
  expect(queries() - before).toBe(1);

  github.advance(HOUR_MS);
  edited!.edit({ title: 'Walrus eviction' });
  deleted!.delete();
  fix(fixedLater!, 'src/router.py');
  repo.addIssue(crashIn('mailer'));
  expect(await sync()).toMatchObject({ issues: 4, changed: 4, fixes: 2, learned: 2 });
  const found = await similarTo('acme/widgets', { title: 'Walrus eviction' });
  expect(found![0]!.title).toBe('Walrus eviction');
  expect(found!.map(({ number }) => number)).not.toContain(deleted!.number);
});

it('resumes at the page where it was stopped', async () => {
  for (let count = 0; count < 120; count++) repo.addIssue({ title: `Issue ${count}` });
  const stop = (stage: string) => {
    if (stage === 'Reading issues') throw new Error('Stopped');
  };
  await expect(syncTracker('acme/widgets', settings, { progress: stop })).rejects.toThrow(
    'Stopped',
  );
  expect(await sync()).toMatchObject({ issues: 120, changed: 70 });
});

it("is found by a checkout's remote, and by no other repository", async () => {
  repo.addIssue(crashIn('auth'));
  await sync();
  const host = new URL(github.host.webUrl).hostname;
  const found = async (remotes: Record<string, string>) =>
    (await similarTo(checkout(remotes), crashIn('auth')))?.length;
  expect(await found({ origin: `git@${host}:Acme/Widgets.git` })).toBe(1);
  expect(
    await found({ origin: `git@${host}:me/widgets`, upstream: `git@${host}:acme/widgets` }),
  ).toBe(1);
  expect(await found({ origin: 'git@example.com:acme/widgets.git' })).toBeUndefined();
});

it('learns a fix that an outdated checkout lacks once that is fetched', async () => {
  const directory = checkout({ origin: `${github.host.webUrl}/acme/widgets.git` });
  repo.push({ 'README.md': 'Widgets' });
  fix(repo.addIssue(crashIn('auth')), 'src/auth.py');
  expect(await sync(directory)).toMatchObject({
    fixes: 1,
    learned: 0,
    warnings: [expect.stringContaining('the clone lacks')],
  });
  git(directory, 'pull', '--quiet', repo.git.directory, 'main');
  expect(await sync(directory)).toMatchObject({ learned: 1, warnings: [] });
});

it('gives the same ranking after its index is deleted', async () => {
  await sync();
  github.advance(HOUR_MS);
  fix(repo.addIssue(crashIn('auth')), 'src/auth.py');
  await sync();
  const rank = () =>
    withEngine(
      'acme/widgets',
      settings,
      async (engine) => (await engine.rank(crashIn('cache'))).files,
    );
  const before = await rank();
  rmSync(join(settings.dataDirectory, 'indexes'), { recursive: true });
  expect(await rank()).toEqual(before);
});

it('starts anew when the name has passed to another repository', async () => {
  repo.addIssue(crashIn('auth'));
  repo.addIssue(crashIn('cache'));
  await sync();
  repo.rename('gadgets');
  github.createRepository('acme/widgets', { files: FILES }).addIssue(crashIn('clock'));
  expect(await sync()).toMatchObject({
    issues: 1,
    warnings: [expect.stringContaining('starts anew')],
  });
});

it('names what is missing, and leaves no empty tracker', async () => {
  await expect(syncTracker('acme/widgets', userSettings())).rejects.toThrow('Set GITHUB_TOKEN');
  await expect(sync(checkout({}))).rejects.toThrow('no remote at');
  const directory = checkout({ origin: `${github.host.webUrl}/acme/absent.git` });
  await expect(sync(directory)).rejects.toThrow('GitHub has no repository acme/absent');
  expect(await similarTo(directory, crashIn('auth'))).toBeUndefined();
});
