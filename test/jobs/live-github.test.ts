// What github.com does, and an idle Enterprise Server does not.
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { RateLimitError } from '../../src/github/errors.js';
import { crashIn, FILES, listedFiles } from '../support/behaviour.js';
import { FakeGitHub } from '../support/github/index.js';
import type { FakeRepository } from '../support/github/repository.js';
import { log, workersFor } from '../support/job-runners.js';

let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES });
});
afterEach(() => github.stop());

async function worker() {
  const { facts, queue, start } = await workersFor(repo);
  const { id, fullName, installation } = repo;
  await facts.repositories.save({ id, fullName, installationId: installation.id }, Date.now());
  return { ...start(), start, queue, facts: facts.of(id) };
}

describe('an import', () => {
  it('reads closing commits from the mirror, also one whose diff GitHub refuses', async () => {
    const commits = [1, 2, 3].map((number) => {
      repo.addIssue(crashIn('parser'));
      return repo.push({ 'src/parser.py': `# ${number}\n` }, { message: `Fixes #${number}` });
    });
    repo.slowDiffs.add(commits[1]!);
    const { run, facts } = await worker();
    await run({ kind: 'import' });
    expect((await facts.fixes.waiting()).map(({ files }) => files)).toEqual(
      commits.map(() => ['src/parser.py']),
    );
    expect(github.calls.filter(({ path }) => path.includes('/commits/'))).toEqual([]);
  });

  it('keeps the page size that worked, from one slice to the next', async () => {
    for (let count = 0; count < 140; count++) repo.addIssue({ title: 'A question' });
    github.largestPage = 25;
    const { run, start, facts } = await worker();
    await run({ kind: 'import' });
    await start().run({ kind: 'import' });
    expect(await facts.importProgress()).toMatchObject({ issues: 140, done: true });
    expect(github.calls.filter(({ status }) => status === 502)).toHaveLength(1);
  });

  it('leaves the last fifth of the GraphQL quota', async () => {
    for (let count = 0; count < 20; count++) repo.addIssue({ title: 'A question' });
    github.largestPage = 1;
    github.quota.renew({ graphql: 10 });
    const { run, facts } = await worker();
    await expect(run({ kind: 'import' })).rejects.toThrow(/Under 20%/);
    expect(github.calls.filter(({ path }) => path === '/graphql')).toHaveLength(9);
    expect(await facts.importProgress()).toMatchObject({ issues: 4 });
  });
});

it('stops background work while under 20% of the quota is left, and still answers', async () => {
  const { run, triage } = await worker();
  github.quota.renew({ rest: 60 });
  let error;
  while (!error) error = await run({ kind: 'catch-up' }).catch((failure) => failure);
  expect(error).toBeInstanceOf(RateLimitError);
  expect(error.retryAt.getTime() - Date.now()).toBeGreaterThan(3_500_000);
  const issue = repo.addIssue(crashIn('parser'));
  await triage(issue);
  expect(issue.botComments).toHaveLength(1);
});

describe('just after a webhook', () => {
  it('an issue that is 404 is answered once it shows', async () => {
    const { triage, runner, queue } = await worker();
    const issue = repo.addIssue(crashIn('parser'));
    github.lagging.add(issue);
    await triage(issue);
    github.lagging.clear();
    await runner.run(queue.shift()!, log);
    expect(issue.botComments).toHaveLength(1);
  });

  it('a command that is not listed is obeyed once it shows', async () => {
    const { run, drain } = await worker();
    const issue = repo.addIssue(crashIn('parser'));
    const command = issue.comment('/hunch');
    github.lagging.add(command);
    await run({ kind: 'command', issue: issue.number, commentId: command.id });
    github.lagging.clear();
    await drain();
    expect(issue.botComments).toHaveLength(1);
  });

  it('our own comment that is not listed is not taken for deleted', async () => {
    const { run, drain, triage } = await worker();
    const issue = repo.addIssue(crashIn('parser'));
    await triage(issue);
    issue.edit(crashIn('writer'));
    github.lagging.add(issue.botComments[0]!);
    await run({ kind: 'refresh', issue: issue.number });
    github.lagging.clear();
    await drain();
    expect(listedFiles(issue)[0]).toBe('src/writer.py');
  });

  it('a deleted command is given up, and an issue that never shows is a failure', async () => {
    const { run, drain, triage } = await worker();
    const issue = repo.addIssue(crashIn('parser'));
    const command = issue.comment('/hunch');
    issue.deleteComment(command);
    await run({ kind: 'command', issue: issue.number, commentId: command.id });
    expect(await drain()).toEqual(Array(4).fill('command'));
    github.lagging.add(issue);
    await triage(issue);
    await expect(drain()).rejects.toMatchObject({ reason: 'not-found' });
  });
});

describe.each(['an issue', 'a command'])('a post for %s whose reply was lost', (cause) => {
  async function losePost(fault: 'dropped' | 'error') {
    const { run } = await worker();
    const issue = repo.addIssue(crashIn('parser'));
    const job =
      cause === 'an issue'
        ? ({ kind: 'triage', issue: issue.number } as const)
        : ({
            kind: 'command',
            issue: issue.number,
            commentId: issue.comment('/hunch').id,
          } as const);
    github.faults.add(fault, { on: /POST .*comments/ });
    await expect(run(job)).rejects.toThrow(/comments/);
    return { issue, retry: () => run(job) };
  }

  it('is not made again if it was deleted before the retry', async () => {
    const { issue, retry } = await losePost('dropped');
    issue.deleteComment(issue.botComments[0]!);
    await retry();
    expect(issue.botComments).toEqual([]);
  });

  it('is made again if it was not stored, even while GraphQL is down', async () => {
    const { issue, retry } = await losePost('error');
    github.faults.add('error', { on: /graphql/, times: Infinity });
    await retry();
    expect(issue.botComments).toHaveLength(1);
  });
});
