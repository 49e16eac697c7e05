import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { KeptPulls } from '../../src/engine/open-pulls.js';
import { tokenClient } from '../../src/github/client.js';
import { crashIn, FILES, listedFiles } from '../support/behaviour.js';
import { hunch } from '../support/cli.js';
import { cloneOf, git } from '../support/corpus.js';
import { userEnvironment } from '../support/engine.js';
import { FakeGitHub } from '../support/github/index.js';
import type { FakeIssue } from '../support/github/issue.js';
import type { FakeRepository } from '../support/github/repository.js';
import { workersFor } from '../support/job-runners.js';

let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES });
});
afterEach(() => github.stop());

const report = { ...crashIn('cache'), title: 'Expired entries are served after a restart' };
const files = { 'src/cache.py': '# changed\n' };
const queries = () => github.calls.filter(({ path }) => path.endsWith('/graphql')).length;
const pullsIn = ({ botComments }: FakeIssue) =>
  [...botComments[0]!.body.matchAll(/is%3Apr\+(\d+)/g)].map(([, number]) => Number(number));

it('lists the same pull request in the App and in hunch triage, which needs a token', async () => {
  repo.mergePullRequest({
    title: report.title,
    files: { 'src/cache.py': FILES['src/cache.py']! + '\n' },
  });
  const { number } = repo.openPullRequest({ title: 'Drop expired entries on restart', files });
  repo.openPullRequest({ title: 'Rename a variable', files });
  const issue = repo.addIssue(report);
  await (await workersFor(repo)).start().triage(issue);
  expect(pullsIn(issue)).toEqual([number]);

  const { directory: cwd } = cloneOf(repo.git);
  git(cwd, 'remote', 'set-url', 'origin', `${github.host.webUrl}/acme/widgets.git`);
  const env = userEnvironment(github);
  const args = ['triage', '--title', report.title, '--body', report.body];
  expect(JSON.parse((await hunch([...args, '--json'], { env, cwd })).stdout).pull_requests).toEqual(
    [{ number, title: 'Drop expired entries on restart', draft: false, reason: 'similar' }],
  );
  expect((await hunch(args, { env, cwd })).stdout).toContain(
    `Open pull requests:\n  #${number} Drop`,
  );
  const before = github.calls.length;
  const without = await hunch([...args, '--json'], { env: { ...env, GITHUB_TOKEN: '' }, cwd });
  expect([JSON.parse(without.stdout).pull_requests, github.calls.length]).toEqual([[], before]);
});

it('shares one query between issues, and asks anew for /hunch', async () => {
  const app = (await workersFor(repo)).start();
  const [first, second] = [repo.addIssue(report), repo.addIssue(crashIn('parser'))];
  await app.triage(first);
  await app.triage(second);
  expect(queries()).toBe(1);
  const { number } = repo.openPullRequest({ body: `Fixes #${first.number}`, files });
  await app.run({ kind: 'command', issue: first.number, commentId: first.comment('/hunch').id });
  expect(pullsIn(first)).toEqual([number]);
});

it('opens with the earlier report, lists the pull request that closes it, and closes nothing', async () => {
  const app = (await workersFor(repo)).start();
  const earlier = repo.addIssue(report);
  const { number } = repo.openPullRequest({ body: `Fixes #${earlier.number}`, files });
  await app.triage(earlier);
  const issue = repo.addIssue(report);
  await app.triage(issue);
  expect(issue.botComments[0]!.body.split('\n')[1]).toMatch(
    /^\*\*Likely duplicate:.*`#1`.* · open$/,
  );
  expect([pullsIn(issue), issue.state]).toEqual([[number], 'open']);
});

it.each(['error', 'cut-short', 'secondary-limit'] as const)(
  'answers in spite of %s',
  async (fault) => {
    github.faults.add(fault, { on: /graphql/ });
    const issue = repo.addIssue(report);
    await (await workersFor(repo)).start().triage(issue);
    expect([queries(), listedFiles(issue)[0]]).toEqual([1, 'src/cache.py']);
  },
);

it.each(['pull_requests: false', 'related: false', 'mode: labels-only'])(
  'asks nothing with %s',
  async (config) => {
    repo.push({ '.github/hunch.yml': config });
    await (await workersFor(repo)).start().triage(repo.addIssue(report));
    expect(queries()).toBe(0);
  },
);

it("takes no example, other repository or bot's changelog for a reference", async () => {
  github.createRepository('acme/other').addIssue(report);
  repo.addIssue(report);
  repo.openPullRequest({ body: '<!-- Fixes #1 --> Fixes acme/other#1', files });
  repo.openPullRequest({ body: 'Changelog: see #1', author: 'updater[bot]', files });
  const pulls = await tokenClient(github.host, github.issueToken()).openPulls('acme/widgets');
  expect(pulls).toMatchObject(Array(2).fill({ closes: [], mentions: [] }));
});

it('keeps a failure for a minute, and then asks again', async () => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(0);
  const read = vi.fn().mockRejectedValueOnce(new Error('down')).mockResolvedValue([]);
  const kept = new KeptPulls();
  for (const time of [0, 59_000]) {
    now.mockReturnValue(time);
    await expect(kept.get(read, false)).rejects.toThrow('down');
  }
  now.mockReturnValue(60_000);
  expect(await kept.get(read, false)).toEqual([]);
  now.mockRestore();
});
