import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { listJobs, retryJobs } from '../../src/state/queue/inspect.js';
import { crashIn, FILES, listedFiles, useApp } from '../support/behaviour.js';
import type { FakeRepository } from '../support/github/repository.js';

const world = useApp();
let repo: FakeRepository;
let other: FakeRepository;
beforeAll(async () => {
  [repo, other] = [
    world.createRepository({ isPrivate: true }),
    world.createRepository({ files: { 'lib/parser.py': FILES['src/parser.py']! } }),
  ];
  for (const { owner } of [repo, other]) world.github.install(owner);
  await world.settle();
});
// Whatever the tests did, nothing of it outlasts the installations.
afterAll(async () => {
  const installed = world.github.installations.filter(({ isDeleted }) => !isDeleted);
  await world.writesAfter(() =>
    installed.forEach(({ account }) => world.github.uninstall(account)),
  );
  expect(await world.facts.repositories.all()).toEqual([]);
  expect(await isOnDisk('raises ValueError')).toBe(false);
  expect(world.github.repositories.map(cacheOf).filter(existsSync)).toEqual([]);
});

const COMMENTING = /POST .*comments/;
const cacheOf = ({ id }: FakeRepository) =>
  join(world.app.dataDirectory, 'app-cache', 'served', String(id));
const filesUnder = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
const expectAnswer = async (to = repo) =>
  expect(listedFiles(await world.open(to, crashIn('parser')))[0]).toMatch(/parser\.py/);

async function isOnDisk(text: string) {
  await sql`pragma wal_checkpoint(truncate)`.execute(world.app.database);
  // Opening the database's file here would drop the locks that this process holds on it.
  return spawnSync('grep', ['-rqF', text, world.app.dataDirectory]).status === 0;
}

describe('exactly one comment', () => {
  it.each([
    'error',
    'stored-then-502',
    'dropped',
    'cut-short',
    'primary-limit',
    'secondary-limit',
  ] as const)('when posting it meets %s', async (fault) => {
    world.github.faults.add(fault, { on: COMMENTING });
    expect(await world.writesAfter(() => repo.openIssue(crashIn('parser')))).toEqual([
      'POST comments',
    ]);
  });

  it('when git and other reads fail at first', async () => {
    for (const on of [/info\/refs/, /GET .*comments/, /GET .*contents/])
      world.github.faults.add('error', { on, times: 3 });
    await expectAnswer();
  });

  it.each([/GET .*labels/, /info\/refs/])('when the token expires before %s', async (call) => {
    world.github.before(call, () => world.github.expireTokens());
    await expectAnswer();
  });

  it('when the edit arrives before the opening', async () => {
    const issue = repo.openIssue(crashIn('cache'));
    issue.edit(crashIn('auth'));
    for (const delivery of world.github.webhooks.take().reverse())
      await world.writesAfter(() => world.github.webhooks.send(delivery));
    expect(listedFiles(issue)[0]).toBe('src/auth.py');
  });

  it('when the server is killed while GitHub stores it', async () => {
    const issue = repo.openIssue(crashIn('parser'));
    const killed = new Promise((resolve) =>
      world.github.before(COMMENTING, () => world.app.kill().then(resolve)),
    );
    await world.github.webhooks.flush();
    await killed;
    await world.app.start();
    await world.settle();
    expect(issue.botComments).toHaveLength(1);
    expect(await world.facts.of(repo.id).threads.get(issue.number)).toMatchObject({
      commentId: issue.botComments[0]!.id,
    });
  });
});

describe('a refusal', () => {
  it("for a rate limit is waited out, while another installation's issue is answered", async () => {
    const limited = world.createRepository({ files: undefined });
    world.github.faults.add('primary-limit', {
      installation: limited.installation.id,
      on: /repositories/,
      seconds: 3600,
    });
    limited.openIssue(crashIn('parser'));
    const issue = repo.openIssue(crashIn('parser'));
    await world.github.webhooks.flush();
    await world.app.idle();
    expect(issue.botComments).toHaveLength(1);
    expect(await listJobs(world.app.database)).toMatchObject([{ kind: 'triage', attempts: 0 }]);
    await world.writesAfter(() => world.github.uninstall(limited.owner));
  });

  it.each(['isLocked', 'isArchived', 'isDeleted'] as const)(
    'is not risked where %s is known',
    async (state) => {
      const issue = repo.openIssue(crashIn('parser'));
      const subject = state === 'isArchived' ? repo : issue;
      expect(await world.writesAfter(() => Object.assign(subject, { [state]: true }))).toEqual([]);
      Object.assign(subject, { [state]: false });
      issue.close('not_planned');
    },
  );

  it('that is final stops the job, which can be retried', async () => {
    const issue = repo.openIssue(crashIn('parser'));
    world.github.before(COMMENTING, () => issue.lock());
    await world.settle();
    expect(await listJobs(world.app.database)).toMatchObject([{ kind: 'triage', state: 'failed' }]);
    issue.isLocked = false;
    expect(await world.writesAfter(() => retryJobs(world.app.database))).toEqual(['POST comments']);
  });
});

describe('a move', () => {
  it('of an issue keeps one comment, about its new repository, and no copy in the old', async () => {
    const issue = await world.open(repo, crashIn('parser'));
    const moved = issue.transfer(other);
    await world.settle();
    expect(listedFiles(moved)).toEqual(['lib/parser.py']);
    expect(await world.facts.of(repo.id).issues.get(issue.number)).toBeUndefined();
  });

  it('to a new name is followed, even once another repository has the old one', async () => {
    const issue = repo.openIssue(crashIn('parser'));
    repo.rename('gadgets');
    const namesake = world.github
      .createRepository(`${repo.owner}/widgets`, { installed: false })
      .addIssue(crashIn('parser'));
    await world.settle();
    expect(issue.botComments[0]!.body).toContain(`${repo.owner}/gadgets/blob/`);
    expect(namesake.comments).toEqual([]);
  });

  it('to a new owner keeps the facts, whatever late event names the old installation', async () => {
    const sold = world.github.createRepository('seller/gizmos', { files: FILES });
    await world.open(sold, crashIn('cache'));
    const issue = sold.openIssue(crashIn('parser'));
    const [late] = world.github.webhooks.take();
    await world.writesAfter(() => sold.transfer(repo.owner));
    await world.writesAfter(() => world.github.webhooks.send(late!));
    expect(issue.botComments).toHaveLength(1);
    expect(await world.facts.repositories.get(sold.id)).toMatchObject({
      installationId: repo.installation.id,
      fullName: sold.fullName,
    });
    expect(await world.facts.of(sold.id).predictions.counts()).toMatchObject({ made: 2 });
  });

  it('to a new default branch ranks that branch', async () => {
    const usual = repo.defaultBranch;
    const files = { 'src/parser.py': null, 'core/parser.py': FILES['src/parser.py']! };
    repo.git.commit(files, { branch: 'next', parents: [repo.git.head] });
    repo.setDefaultBranch('next');
    expect(listedFiles(await world.open(repo, crashIn('parser')))[0]).toBe('core/parser.py');
    repo.setDefaultBranch(usual);
    expect(listedFiles(await world.open(repo, crashIn('parser')))[0]).toBe('src/parser.py');
  });
});

describe('a cache', () => {
  const garble = (path: string) => {
    const { size } = statSync(path);
    rmSync(path);
    writeFileSync(path, Buffer.alloc(size, 'garbage'));
  };

  it.each([
    [
      'whose corpus is corrupt',
      () =>
        filesUnder(cacheOf(repo))
          .filter((path) => /live\.sqlite(-wal|-shm)?$/.test(path))
          .forEach(garble),
    ],
    [
      'whose git objects are corrupt',
      () => filesUnder(join(cacheOf(repo), 'mirror.git', 'objects')).forEach(garble),
    ],
    ['that was deleted', () => rmSync(cacheOf(repo), { recursive: true })],
  ])('%s is rebuilt, with the same answers', async (_, damage) => {
    const issue = await world.open(repo, crashIn('billing'));
    damage();
    expect(await world.writesAfter(() => issue.comment('/hunch'))).toEqual(['POST reactions']);
    expect(await world.facts.of(repo.id).threads.lastCommand(issue.number)).toBe(
      issue.comments.at(-1)!.id,
    );
  });
});

describe('after downtime', () => {
  it('missed issues, edits, fixes and deletions are caught up, and older issues left alone', async () => {
    const [fixed, edited, deleted] = (['clock', 'cache', 'auth'] as const).map((name) =>
      repo.openIssue(crashIn(name)),
    );
    await world.settle();
    await world.app.kill();
    world.github.advance(-3_600_000);
    const older = repo.addIssue(crashIn('router'));
    world.github.advance(3_601_000);
    older.label('bug');
    const missed = repo.openIssue(crashIn('mailer'));
    edited!.edit(crashIn('images'));
    repo.mergePullRequest({
      files: { 'src/clock.py': 'UTC = 0\n' },
      body: `Fixes #${fixed!.number}`,
    });
    world.github.webhooks.take();
    deleted!.delete();
    for (const delivery of world.github.webhooks.take()) world.github.webhooks.record(delivery);

    await world.app.start();
    await world.settle();
    expect(listedFiles(missed)[0]).toBe('src/mailer.py');
    expect(listedFiles(edited!)[0]).toBe('src/images.py');
    expect(older.comments).toEqual([]);
    expect(await world.facts.of(repo.id).fixes.outcomes()).toMatchObject([
      { issue: fixed!.number, rank: 1 },
    ]);
    expect(await world.facts.of(repo.id).issues.get(deleted!.number)).toBeUndefined();
  });
});

describe('deletion', () => {
  it('of text by an edit, or of the issue, leaves no copy on disk', async () => {
    const issue = await world.open(repo, {
      title: 'Leaked hunter2-title',
      body: 'My password is hunter2-body',
    });
    expect(await isOnDisk('hunter2-body')).toBe(true);
    await world.writesAfter(() => issue.edit({ body: 'Removed' }));
    expect(await isOnDisk('hunter2-body')).toBe(false);
    await world.writesAfter(() => issue.delete());
    expect(await isOnDisk('hunter2-title')).toBe(false);
  });

  it('does not follow a removal that a later addition has undone', async () => {
    await world.open(other, crashIn('parser'));
    world.github.removeFromInstallation(other);
    world.github.addToInstallation(other);
    for (const delivery of world.github.webhooks.take().reverse())
      await world.writesAfter(() => world.github.webhooks.send(delivery));
    expect((await world.facts.of(other.id).predictions.counts()).made).toBeGreaterThan(0);
  });

  it('follows the removal of one repository, and then the uninstallation', async () => {
    const [removed, kept] = ['one', 'two'].map((name) =>
      world.github.createRepository(`leaver/${name}`, { files: FILES }),
    ) as [FakeRepository, FakeRepository];
    for (const each of [removed, kept]) each.openIssue({ ...crashIn('parser'), title: 'Farewell' });
    await world.settle();
    const cached = () => [removed, kept].map((each) => existsSync(cacheOf(each)));
    expect([cached(), await isOnDisk('Farewell')]).toEqual([[true, true], true]);
    await world.writesAfter(() => world.github.removeFromInstallation(removed));
    expect(cached()).toEqual([false, true]);
    await world.writesAfter(() => world.github.uninstall('leaver'));
    expect(JSON.stringify(await world.facts.repositories.all())).not.toContain('leaver/');
    expect([cached(), await isOnDisk('Farewell')]).toEqual([[false, false], false]);
  });
});
