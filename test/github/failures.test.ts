import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { GitHubApp } from '../../src/github/app.js';
import { classifyFailure, classifyQueryErrors } from '../../src/github/classify.js';
import { QueryTooHeavyError, RateLimitError, RefusedError } from '../../src/github/errors.js';
import { TransientError } from '../../src/support/errors.js';
import { useGitHub } from '../support/github/setting.js';

const setting = useGitHub();
const { open } = setting;
const failureOf = (call: Promise<unknown>) =>
  call.then(
    () => expect.fail('It succeeded.'),
    (error) => error,
  );

describe('transient failures', () => {
  test.each([
    ['error', 0],
    ['stored-then-502', 1],
    ['dropped', 1],
    ['cut-short', 1],
  ] as const)(
    '%s: a comment is sent once, and the error holds no token or text',
    async (kind, stored) => {
      const { github, repo } = setting;
      const issue = repo.openIssue({ title: 'Crash' });
      github.faults.add(kind, { on: /POST .*comments/ });
      const error = await failureOf((await open()).createComment(1, 'Private words'));
      expect(error).toBeInstanceOf(TransientError);
      expect(issue.comments).toHaveLength(stored);
      expect(github.calls.filter(({ path }) => path.endsWith('/comments'))).toHaveLength(1);
      expect(inspect(error, { depth: null })).not.toMatch(/ghs_|Private words/);
    },
  );

  test('a read is tried three times, and no more', async () => {
    const { github, repo } = setting;
    repo.openIssue({ title: 'Crash' });
    const repository = await open();
    github.faults.add('error', { on: /issues\/1$/, times: 5 });
    await expect(repository.getIssue(1)).rejects.toBeInstanceOf(TransientError);
    await expect(repository.getIssue(1)).resolves.toMatchObject({ title: 'Crash' });
    expect(github.calls.filter(({ path }) => path.endsWith('/issues/1'))).toHaveLength(6);
  });

  test('a list that is cut short is not taken for an empty one', async () => {
    setting.repo.openIssue({ title: 'Crash' }).comment('Ours', setting.github.botLogin);
    setting.github.faults.add('cut-short', { on: /comments/, times: 3 });
    await expect((await open()).listComments(1)).rejects.toBeInstanceOf(TransientError);
  });

  test('REST works while GraphQL is down', async () => {
    setting.repo.openIssue({ title: 'Crash' });
    setting.github.faults.add('error', { on: /graphql/, times: Infinity });
    const repository = await open();
    await expect(repository.readHistory()).rejects.toBeInstanceOf(TransientError);
    await expect(repository.createComment(1, 'Hello')).resolves.toMatchObject({ isOurs: true });
  });

  test('a failure to get a token is not kept', async () => {
    setting.github.faults.add('dropped', { on: /access_tokens/, times: 3 });
    const error = await failureOf(open());
    expect(error).toBeInstanceOf(TransientError);
    expect(inspect(error, { depth: null })).not.toContain('eyJ');
    expect((await open()).info.name).toBe('widgets');
  });
});

describe('rate limits', () => {
  test.each([
    ['primary-limit', 'getIssue'],
    ['secondary-limit', 'getIssue'],
    ['primary-limit', 'getIssueRecord'],
    ['secondary-limit', 'getIssueRecord'],
  ] as const)('%s on %s holds that installation back until its time', async (kind, method) => {
    const { github, repo } = setting;
    const elsewhere = github.createRepository('other/gadgets');
    for (const each of [repo, elsewhere]) each.openIssue({ title: 'Crash' });
    let now = Date.now();
    const { host, appId, privateKey } = github;
    setting.app = new GitHubApp({ host, appId, privateKey, now: () => now });
    const repository = await open();
    github.faults.add(kind, { seconds: 90 });

    const error = await failureOf(repository[method](1));
    expect(error).toBeInstanceOf(RateLimitError);
    expect(error.retryAt.getTime() - now).toBe(90_000);
    const calls = github.calls.length;
    await expect(repository[method](1)).rejects.toBeInstanceOf(RateLimitError);
    expect(github.calls).toHaveLength(calls);

    const otherApi = method === 'getIssue' ? 'getIssueRecord' : 'getIssue';
    await expect(repository[otherApi](1)).resolves.toBeDefined();
    await expect((await open(elsewhere))[method](1)).resolves.toBeDefined();
    now += 90_000;
    await expect(repository[method](1)).resolves.toBeDefined();
  });

  const exhausted = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1000' };
  test.each([
    ['retry-after comes before the reset', 403, { ...exhausted, 'retry-after': '5' }, '', 5],
    [
      "the reset is read on GitHub's clock",
      403,
      { ...exhausted, date: new Date(970_000).toUTCString() },
      '',
      30,
    ],
    [
      'a reset that is not the cause is ignored',
      403,
      { 'x-ratelimit-reset': '9' },
      'secondary rate limit',
      60,
    ],
    ['429 without headers', 429, {}, '', 60],
    ['writing too fast', 422, {}, 'Validation Failed: was submitted too quickly', 60],
  ])('%s', (_, status, headers, message, seconds) => {
    const error = classifyFailure(
      Object.assign(new Error(message), { response: { status, headers } }),
      'GET /',
      0,
    );
    expect(error).toMatchObject({ retryAt: new Date(seconds * 1000) });
  });
});

test('a secondary limit and a time-out are recognised in a GraphQL reply with status 200', () => {
  const limit = [{ message: 'You have exceeded a secondary rate limit.' }];
  expect(classifyQueryErrors(limit, {}, 0)).toMatchObject({ retryAt: new Date(60_000) });
  expect(classifyQueryErrors(limit, { 'retry-after': '5' }, 0)).toMatchObject({
    retryAt: new Date(5000),
  });
  const timeout = [{ message: 'Something went wrong. This may be the result of a timeout.' }];
  expect(classifyQueryErrors(timeout, {}, 0)).toBeInstanceOf(QueryTooHeavyError);
});

test('partial data is accepted only where a link is hidden from us', () => {
  const path = ['repository', 'issues', 'nodes', 3, 'closings', 'nodes', 0, 'closer'];
  expect(classifyQueryErrors([{ type: 'FORBIDDEN', path }], {}, 0)).toBeUndefined();
  expect(
    classifyQueryErrors([{ type: 'FORBIDDEN', path: path.slice(0, 2) }], {}, 0),
  ).toBeInstanceOf(RefusedError);
  expect(classifyQueryErrors([{ type: 'RESOURCE_LIMITS_EXCEEDED', path }], {}, 0)).toBeInstanceOf(
    TransientError,
  );
  expect(classifyQueryErrors([{ message: 'Something went wrong' }], {}, 0)).toBeInstanceOf(
    TransientError,
  );
});

describe('final failures', () => {
  const issue = () => setting.repo.issues[0]!;
  test.each([
    ['locked', () => issue().lock()],
    ['gone', () => issue().delete()],
    ['gone', () => (setting.repo.hasIssues = false)],
    ['archived', () => setting.repo.archive()],
    ['not-found', () => setting.repo.delete()],
    ['forbidden', () => (setting.repo.installation.permissions.issues = 'read')],
    ['suspended', () => setting.github.suspend('acme')],
    ['uninstalled', () => setting.github.uninstall('acme')],
  ])('%s (%#)', async (reason, change) => {
    setting.repo.openIssue({ title: 'Crash' });
    const repository = await open();
    change();
    const error = await failureOf(repository.createComment(1, 'Hello'));
    expect(error).toBeInstanceOf(RefusedError);
    expect(error.reason).toBe(reason);
  });

  test('a comment that is too long', async () => {
    setting.repo.openIssue({ title: 'Crash' });
    await expect((await open()).createComment(1, 'a'.repeat(65_537))).rejects.toMatchObject({
      reason: 'invalid',
    });
  });

  test('a query for an issue that does not exist', async () => {
    await expect((await open()).getIssueRecord(7)).rejects.toMatchObject({ reason: 'not-found' });
  });
});
