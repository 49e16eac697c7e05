import { describe, expect, test } from 'vitest';
import { syncMirror } from '../../src/git/mirror.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { useGitHub } from '../support/github/setting.js';

const setting = useGitHub();
const { open } = setting;

describe('issues', () => {
  test('an issue may have no body and no author', async () => {
    setting.repo.openIssue({ title: 'Crash', author: null, labels: ['bug'] });
    expect(await (await open()).getIssue(1)).toMatchObject({
      title: 'Crash',
      body: null,
      author: null,
      labels: ['bug'],
      state: 'open',
      isPullRequest: false,
    });
  });

  test('a list has every page and no pull request, though all share one second', async () => {
    const { repo } = setting;
    for (let count = 0; count < 230; count++)
      repo.addIssue({ title: 'Crash' }).updatedAt = '2024-01-01T00:00:00Z';
    repo.openPullRequest({ files: { 'a.txt': 'a' } });
    const numbers = [];
    for await (const { number } of (await open()).listIssues()) numbers.push(number);
    expect(numbers).toEqual(repo.issues.map(({ number }) => number));
  });

  test('an issue that is updated between pages hides no other', async () => {
    const { github, repo } = setting;
    repo.addIssue({ title: 'Too old' });
    github.advance(60_000);
    const since = new Date(github.now());
    for (let count = 0; count < 110; count++) {
      github.advance(1000);
      repo.addIssue({ title: 'Crash' });
    }
    const numbers = [];
    for await (const { number } of (await open()).listIssues({ since })) {
      if (number === 50) repo.issues[5]!.comment('Still there');
      numbers.push(number);
    }
    expect(numbers).toEqual(repo.issues.slice(1).map(({ number }) => number));
  });
});

test('assignees are added where GitHub allows it, and a removed one is remembered', async () => {
  setting.repo.openIssue({ title: 'Crash' });
  const repository = await open();
  expect(await repository.wasEverAssigned(1)).toBe(false);
  expect(await repository.addAssignees(1, ['stranger', 'Maintainer'])).toEqual(['maintainer']);
  await repository.removeAssignees(1, ['maintainer']);
  expect((await repository.getIssue(1)).assignees).toEqual([]);
  expect(await repository.wasEverAssigned(1)).toBe(true);
});

test('a label of any name is removed, also twice', async () => {
  const issue = setting.repo.openIssue({ title: 'Crash', labels: ['area: a/b?', 'bug'] });
  const repository = await open();
  await repository.removeLabel(1, 'area: a/b?');
  await repository.removeLabel(1, 'area: a/b?');
  expect(issue.labels).toEqual(['bug']);
});

describe('comments', () => {
  test('a repeated reaction counts once', async () => {
    const comment = setting.repo.openIssue({ title: 'Crash' }).comment('/hunch');
    const repository = await open();
    await repository.addReaction(comment.id, '+1');
    await repository.addReaction(comment.id, '+1');
    expect(comment.reactions).toEqual([{ content: '+1', by: setting.github.botLogin }]);
  });

  test('they are created and updated', async () => {
    const issue = setting.repo.openIssue({ title: 'Crash' });
    const repository = await open();
    const { id, isOurs } = await repository.createComment(1, 'First');
    await repository.updateComment(id, 'Second');
    expect([isOurs, issue.botComments.map(({ body }) => body)]).toEqual([true, ['Second']]);
  });

  test('only those that our App wrote are ours, on whatever page', async () => {
    const { github, repo } = setting;
    const issue = repo.openIssue({ title: 'Crash' });
    for (let count = 0; count < 100; count++) issue.comment('<!-- hunch -->', 'reporter');
    issue.comment('<!-- hunch -->', 'another-app[bot]');
    issue.comment('<!-- hunch -->', 'hunch');
    issue.comment('A person, through our App', 'maintainer', true);
    issue.comment('Ours', github.botLogin);
    issue.comment('Ours, with no App named', github.botLogin, false);
    const comments = await (await open()).listComments(1);
    expect(comments).toHaveLength(105);
    expect(comments.filter(({ isOurs }) => isOurs).map(({ body }) => body)).toEqual([
      'Ours',
      'Ours, with no App named',
    ]);
  });
});

test('label events say who acted', async () => {
  const issue = setting.repo.openIssue({ title: 'Crash' });
  const repository = await open();
  await repository.addLabels(1, []);
  await repository.addLabels(1, await repository.listLabels());
  issue.close();
  issue.unlabel('bug');
  issue.label('stale', 'stale[bot]');
  const expected = [
    { label: 'bug', action: 'labeled', isOurs: true, actor: { login: 'hunch[bot]', isBot: true } },
    {
      label: 'bug',
      action: 'unlabeled',
      isOurs: false,
      actor: { login: 'maintainer', isBot: false },
    },
    {
      label: 'stale',
      action: 'labeled',
      isOurs: false,
      actor: { login: 'stale[bot]', isBot: true },
    },
  ];
  expect(await repository.listLabelEvents(1)).toMatchObject(expected);
  expect((await repository.getIssueRecord(1)).labelEvents).toMatchObject(expected);
});

test('permissions tell collaborators from strangers', async () => {
  const repository = await open();
  expect(await repository.permissionOf('maintainer')).toBe('admin');
  expect(await repository.permissionOf('reporter')).toBe('none');
});

test('git fetches a private repository with the token, and not without', async () => {
  const access = await (await open()).gitAccess();
  const { head } = await syncMirror({ ...access, directory: temporaryDirectory() });
  expect(head).toBe(setting.repo.git.head);
  setting.github.expireTokens();
  await expect(syncMirror({ ...access, directory: temporaryDirectory() })).rejects.toThrow();
  await expect(syncMirror({ url: access.url, directory: temporaryDirectory() })).rejects.toThrow();
});

describe('things that move', () => {
  test('a repository is found by id after a rename, even if its name is reused', async () => {
    setting.repo.rename('things');
    setting.github.createRepository('acme/widgets');
    expect((await open()).info).toMatchObject({ id: setting.repo.id, fullName: 'acme/things' });
  });

  test('a write follows a rename in mid-job', async () => {
    const issue = setting.repo.openIssue({ title: 'Crash' });
    const repository = await open();
    setting.repo.rename('things');
    await repository.createComment(1, 'Hello');
    expect(issue.botComments).toHaveLength(1);
  });

  test('nothing follows an issue into another repository', async () => {
    const { github, repo } = setting;
    const moved = repo
      .openIssue({ title: 'Crash' })
      .transfer(github.createRepository('acme/gadgets'));
    const repository = await open();
    await expect(repository.getIssue(1)).rejects.toMatchObject({ reason: 'moved' });
    await expect(repository.createComment(1, 'Private paths')).rejects.toMatchObject({
      reason: 'moved',
    });
    expect(moved.comments).toEqual([]);
  });
});
