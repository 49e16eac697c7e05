import { existsSync } from 'node:fs';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { crashIn, FILES } from '../support/behaviour.js';
import { FakeGitHub } from '../support/github/index.js';
import type { FakeRepository } from '../support/github/repository.js';
import { log, workersFor } from '../support/job-runners.js';

const HOUR_MS = 3_600_000;
let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES });
});
afterEach(() => github.stop());

const workers = () => workersFor(repo);

it('still asks for the deliveries of a downtime when the first try fails after the catch-up', async () => {
  const { facts, queue, start } = await workers();
  const { runner, run, drain } = start();
  await run({ kind: 'sync' });
  await facts.repositories.setCaughtUpTo(repo.id, Date.now() - HOUR_MS);
  github.advance(-HOUR_MS / 2);
  repo.addIssue({ title: 'Crash' }).comment('/hunch');
  for (const delivery of github.webhooks.take()) github.webhooks.record(delivery);
  github.advance(HOUR_MS / 2);

  queue.length = 0;
  await runner.run({ kind: 'reconcile' }, log);
  const redelivery = queue.shift()!;
  github.faults.add('error', { on: /hook\/deliveries/, times: 3 });
  await expect(runner.run(redelivery, log)).rejects.toThrow('502');
  expect(await drain()).toContain('catch-up');
  await runner.run(redelivery, log);
  expect(github.calls.filter(({ path }) => path.endsWith('/attempts'))).toHaveLength(1);
});

it('erases the issues that went while the installation was suspended', async () => {
  const { facts, start } = await workers();
  const { runner, triage, drain } = start();
  const [deleted, moved, kept] = (['auth', 'cache', 'clock'] as const).map((name) =>
    repo.addIssue(crashIn(name)),
  );
  await triage(kept!);
  await drain();
  const reconcile = () => runner.run({ kind: 'reconcile' }, log).then(drain);
  expect(await reconcile()).not.toContain('find-deleted');
  expect((await facts.of(repo.id).issues.versions(10, 'all')).size).toBe(3);

  github.suspend('acme');
  deleted!.delete();
  moved!.transfer(github.createRepository('other/hidden', { isPrivate: true, installed: false }));
  github.unsuspend('acme');
  await facts.repositories.setCaughtUpTo(repo.id, Date.now() - 2 * HOUR_MS);
  await reconcile();
  expect([...(await facts.of(repo.id).issues.versions(10, 'all')).keys()]).toEqual([kept!.number]);
});

it('lets no waiting job bring back a public repository that was removed', async () => {
  const { facts, queue, start, cache } = await workers();
  const { runner, run } = start();
  await run({ kind: 'sync' });
  const issue = repo.addIssue(crashIn('parser'));
  const repository = { id: repo.id, fullName: repo.fullName, installationId: repo.installation.id };
  github.removeFromInstallation(repo);
  queue.length = 0;
  await runner.run({ kind: 'forget-repository', repository }, log);
  await runner.run({ kind: 'sync', repository }, log);
  await runner.run({ kind: 'triage', issue: issue.number, repository }, log);
  expect([await facts.repositories.all(), existsSync(cache), queue]).toEqual([[], false, []]);
});
