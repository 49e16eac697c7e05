import { describe, expect, test } from 'vitest';
import { useGitHub } from '../../support/github/setting.js';

const setting = useGitHub();
const DAY = 86_400_000;
const files = { 'src/parser.py': 'fixed' };
const recordOf = async (number: number) => (await setting.open()).getIssueRecord(number);
const fixOf = async (number: number) => (await recordOf(number)).fix;

describe('explicit links', () => {
  test.each(['merge', 'squash', 'rebase'] as const)(
    'a %s has the branch before it as its base',
    async (method) => {
      const { repo } = setting;
      repo.openIssue({ title: 'Crash' });
      const pull = repo.openPullRequest({
        commits: [files, { 'src/writer.py': 'fixed' }],
        body: 'Fixes #1',
      });
      const baseCommit = repo.push({ 'README.md': 'Meanwhile' }, { message: 'Add a README' });
      pull.merge(method);
      expect(await fixOf(1)).toEqual({
        link: 'explicit',
        pullNumber: 2,
        commit: repo.git.head,
        baseCommit,
        landedAt: pull.mergedAt,
        paths: ['src/parser.py', 'src/writer.py'],
        isBulk: false,
      });
    },
  );

  test('a pushed commit closes an issue', async () => {
    const { repo } = setting;
    repo.openIssue({ title: 'Crash' });
    const baseCommit = repo.git.head;
    const commit = repo.push(files, { message: 'Mend the parser\n\nCloses #1' });
    const fix = await fixOf(1);
    expect(fix).toMatchObject({ link: 'explicit', commit, baseCommit, paths: ['src/parser.py'] });
    expect(fix?.pullNumber).toBeUndefined();
  });

  test('a keyword in one commit stands for its whole pull request', async () => {
    setting.repo.openIssue({ title: 'Crash' });
    setting.repo.mergePullRequest({ commits: [files, { 'test.py': 'test' }], message: 'Fixes #1' });
    expect(await fixOf(1)).toMatchObject({ pullNumber: 2, paths: ['src/parser.py', 'test.py'] });
  });

  test('a linked pull request counts though a project closed the issue first', async () => {
    setting.repo.openIssue({ title: 'Crash' }).close('completed', { project: 'Board' });
    setting.repo.openPullRequest({ files: { 'src/writer.py': 'abandoned' }, body: 'Fixes #1' });
    expect(await fixOf(1)).toBeUndefined();
    setting.repo.mergePullRequest({ files, body: 'Fixes #1' });
    expect(await fixOf(1)).toMatchObject({ link: 'explicit', pullNumber: 3 });
  });

  test('a keyword counts in a pull request into another branch, unless it is a backport', async () => {
    const { repo } = setting;
    repo.push({}, { branch: 'stable', parents: [repo.git.head] });
    const issue = repo.openIssue({ title: 'Crash' });
    repo.mergePullRequest({ files, body: 'Fixes #1', base: 'stable' });
    issue.close();
    expect(await fixOf(1)).toMatchObject({ link: 'explicit', pullNumber: 2 });
    repo.mergePullRequest({ files, title: 'Fix #1' });
    expect(await fixOf(1)).toMatchObject({ pullNumber: 3 });
  });

  test('a renamed file goes by its old name', async () => {
    setting.repo.openIssue({ title: 'Crash' });
    const renamed = { 'src/parser.py': null, 'src/reader.py': 'def parse(): pass\n' };
    setting.repo.mergePullRequest({ files: renamed, body: 'Fixes #1' });
    expect((await fixOf(1))?.paths).toEqual(['src/parser.py']);
  });

  test.each([
    [30, false, 30],
    [31, true, 0],
  ])('a change to %i files: bulk is %s', async (count, isBulk, paths) => {
    const { repo } = setting;
    const many = (text: string) =>
      Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, text]));
    repo.openIssue({ title: 'Crash' });
    repo.openIssue({ title: 'Hang' });
    repo.mergePullRequest({ files: many('a'), body: 'Fixes #1' });
    repo.push(many('b'), { message: 'Fixes #2' });
    for (const fix of [await fixOf(1), await fixOf(2)])
      expect([fix?.isBulk, fix?.paths.length]).toEqual([isBulk, paths]);
  });
});

describe('what is no fix', () => {
  test.each(['not_planned', 'duplicate'] as const)('an issue closed as %s', async (reason) => {
    setting.repo.openIssue({ title: 'Crash' }).close(reason);
    setting.repo.mergePullRequest({ files, body: 'Fixes #1' });
    expect(await recordOf(1)).toMatchObject({ stateReason: reason, fix: undefined });
  });

  test('a change after which the issue was reopened', async () => {
    const issue = setting.repo.openIssue({ title: 'Crash' });
    setting.repo.mergePullRequest({ files, body: 'Fixes #1' });
    issue.reopen();
    expect(await fixOf(1)).toBeUndefined();
  });

  test("a pull request whose keyword is in its template's comment", async () => {
    const issue = setting.repo.openIssue({ title: 'Crash' });
    setting.repo.mergePullRequest({ files, body: '<!-- Write: Fixes #1 -->\nUnlike #1' });
    issue.close();
    expect(await fixOf(1)).toBeUndefined();
  });

  test('a pull request in another repository', async () => {
    const { github, repo, open } = setting;
    const other = github.createRepository('acme/gadgets', { files: { 'a.txt': 'a' } });
    repo.openIssue({ title: 'Crash' });
    other.openIssue({ title: 'Hang' });
    other.openIssue({ title: 'Leak' });
    other.mergePullRequest({ files, body: 'Fixes acme/widgets#1, and fixes #2' });
    expect(await recordOf(1)).toMatchObject({ state: 'closed', fix: undefined });
    expect(await (await open(other)).issuesClosedBy(3)).toEqual([2]);
  });
});

describe('implicit links', () => {
  test.each([
    ['each mentions the other', 'Done in #2', DAY, 'implicit'],
    ['only the pull request does', 'Done', DAY, undefined],
    ['the issue closed long after', 'Done in #2', 30 * DAY, undefined],
  ])('%s', async (_, comment, delay, link) => {
    const issue = setting.repo.openIssue({ title: 'Crash' });
    setting.repo.mergePullRequest({ files, body: 'See #1' });
    setting.github.advance(delay);
    issue.comment(comment);
    issue.close();
    expect((await fixOf(1))?.link).toBe(link);
  });
});

test('a guess needs similar text, a merge just before, and to be asked for', async () => {
  const { github, repo } = setting;
  const titles = ['Parser crashes on empty header', 'Dark theme', 'Writer drops the footer'];
  const issues = titles.map((title) => repo.openIssue({ title }));
  repo.mergePullRequest({
    files: { 'src/writer.py': 'x' },
    title: 'Keep the footer in the writer',
  });
  github.advance(2 * DAY);
  repo.mergePullRequest({ files, title: 'Stop the parser crashing on an empty header' });
  repo.mergePullRequest({ files: { 'ci.yml': 'x' }, title: 'Update the build' });
  for (const issue of issues) issue.close();
  const repository = await setting.open();
  const fixes = async (guess: boolean) =>
    (await repository.readHistory({ guess })).issues.map(({ fix }) => fix);
  expect(await fixes(false)).toEqual([undefined, undefined, undefined]);
  expect(await fixes(true)).toMatchObject([
    { link: 'guessed', pullNumber: 5 },
    undefined,
    undefined,
  ]);
});

test("the answer is a maintainer's last word before the issue closed", async () => {
  const issue = setting.repo.openIssue({ title: 'How do I parse?' });
  issue.comment('Which version?');
  const { id } = issue.comment('Call parse().');
  issue.comment('Thanks!', 'reporter');
  issue.comment('/hunch off');
  expect((await recordOf(1)).answer).toBeUndefined();
  issue.close();
  setting.github.advance(DAY);
  issue.comment('Please open a new issue.');
  expect((await recordOf(1)).answer).toMatchObject({
    commentId: id,
    author: 'maintainer',
    body: 'Call parse().',
  });
});

test("a private member's answer counts if they closed or labelled another's issue", async () => {
  const { repo } = setting;
  repo.privateMembers.add('member');
  const issues = ['reporter', 'reporter', 'reporter', 'member'].map((author) =>
    repo.addIssue({ title: 'How do I parse?', author }),
  );
  issues[1]!.label('bug', 'member');
  for (const [at, closer] of ['member', 'reporter', 'reporter', 'member'].entries()) {
    issues[at]!.comment('Call parse().', 'member');
    issues[at]!.close('completed', undefined, closer);
  }
  const page = await (await setting.open()).readHistory();
  expect(page.issues.map(({ answer }) => answer?.author)).toEqual([
    'member',
    'member',
    undefined,
    undefined,
  ]);
});

describe('paging', () => {
  const addClosed = (count: number) => {
    for (let at = 0; at < count; at++) setting.repo.addIssue({ title: `Crash ${at}` }).close();
  };

  test('a stored cursor resumes, and later finds what is new', async () => {
    addClosed(60);
    setting.repo.openIssue({ title: 'Open' });
    const first = await (await setting.open()).readHistory();
    const second = await (await setting.open()).readHistory({ cursor: first.cursor });
    expect([first.issues.length, first.hasMore, first.total]).toEqual([50, true, 60]);
    expect([second.issues[0]?.number, second.issues.length, second.hasMore]).toEqual([
      51,
      10,
      false,
    ]);
    addClosed(1);
    const third = await (await setting.open()).readHistory({ cursor: second.cursor });
    expect(third.issues.map(({ number }) => number)).toEqual([62]);
  });

  test('open issues and the newest first, on request', async () => {
    addClosed(2);
    setting.repo.openIssue({ title: 'Open' });
    const repository = await setting.open();
    const { issues } = await repository.readHistory({ includeOpen: true, newestFirst: true });
    expect(issues.map(({ number }) => number)).toEqual([3, 2, 1]);
    expect(issues[0]).toMatchObject(await repository.getIssue(3));
  });

  test('a longer page is tried again after a while', async () => {
    addClosed(34);
    const repository = await setting.open();
    setting.github.largestPage = 1;
    let page = await repository.readHistory();
    setting.github.largestPage = 100;
    const sizes = [1];
    while (page.hasMore) {
      page = await repository.readHistory({ cursor: page.cursor });
      sizes.push(page.issues.length);
    }
    expect(sizes).toEqual([...Array(30).fill(1), 2, 2]);
  });

  test('a page that times out is asked for in a smaller size', async () => {
    addClosed(30);
    setting.github.faults.add('error', { on: /graphql/ });
    const page = await (await setting.open()).readHistory();
    expect([page.issues.length, page.hasMore]).toEqual([25, true]);
  });
});
