import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { issueFactOf } from '../../src/engine/tracker/issue-fact.js';
import { hunch } from '../support/cli.js';
import { cloneOf, git } from '../support/corpus.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { useGitHub } from '../support/github/setting.js';

const HOUR_MS = 3_600_000;
const PSEUDONYM = expect.stringMatching(/^user-[0-9a-f]{10}$/);
const setting = useGitHub();

function environment() {
  const { github } = setting;
  return { ...github.env, GITHUB_TOKEN: github.issueToken(), HUNCH_DATA_DIR: temporaryDirectory() };
}

async function mineAll(args: string[] = [], env = environment()) {
  const file = join(temporaryDirectory(), 'issues.jsonl');
  const run = await hunch(['mine', '--all', '--repo', 'acme/widgets', '--out', file, ...args], {
    env,
  });
  const lines = run.code === 0 ? readFileSync(file, 'utf8').trim().split('\n') : [];
  return { ...run, file, rows: lines.map((line) => JSON.parse(line)) };
}

function open(title = 'Trouble', rest = {}) {
  setting.github.advance(HOUR_MS);
  const issue = setting.repo.addIssue({ title, ...rest });
  setting.github.advance(HOUR_MS);
  return issue;
}

test('a row says how an issue arrived, and how it ended', async () => {
  const { repo } = setting;
  const base = repo.push({ 'tests/test_parser.py': 'a' });
  const issue = open('The parser crashes', { body: 'Always.', labels: ['triage'], author: 'acme' });
  issue.unlabel('triage');
  issue.label('bug');
  issue.assign('maintainer');
  repo.push({ 'src/later.py': 'a' });
  const changed = ['src/parser.py', 'src/later.py', 'tests/test_parser.py'];
  const files = Object.fromEntries(changed.map((path) => [path, 'fixed']));
  const pull = repo.mergePullRequest({ files, body: 'Fixes #1' });
  const { rows, stderr } = await mineAll();
  expect(rows).toEqual([
    {
      id: 'acme__widgets-1',
      repo: 'acme/widgets',
      issue_number: 1,
      title: 'The parser crashes',
      body: 'Always.',
      author: PSEUDONYM,
      association: 'OWNER',
      created_at: issue.createdAt,
      closed_at: issue.closedAt,
      base_commit: base,
      outcome: 'fixed',
      files: ['src/parser.py'],
      test_files: ['tests/test_parser.py'],
      duplicate_of: null,
      labels_on_arrival: ['triage'],
      labels: ['bug'],
      assignees: [PSEUDONYM],
      fixed_at: pull.mergedAt,
      fix_commits: [pull.mergeCommit],
      link: 'explicit',
    },
  ]);
  expect(stderr).toContain('Wrote 1 issue from the tracker of acme/widgets.\nOutcomes: fixed 1.');
});

test('every issue gets an outcome, oldest first', async () => {
  const { repo } = setting;
  const [question, declined, inPull, inCommit, inOpenPull, newFile, reopened] = Array.from(
    { length: 7 },
    () => open(),
  );
  open('Update a dependency', { author: 'renovate[bot]' });
  repo.mergePullRequest({ files: { 'src/parser.py': 'a' }, body: `See #${inPull!.number}` });
  repo.push({ 'src/parser.py': 'b' }, { message: `Tidy up\n\nAs in #${inCommit!.number}` });
  repo.openPullRequest({ files: { 'src/writer.py': 'a' }, body: `See #${inOpenPull!.number}` });
  repo.mergePullRequest({ files: { 'src/new.py': 'a' }, body: `Fixes #${newFile!.number}` });
  for (const issue of [question, inPull, inCommit, inOpenPull, reopened]) issue!.close();
  declined!.close('not_planned');
  reopened!.reopen();
  const { rows } = await mineAll();
  expect(rows.map(({ outcome }) => outcome).join(' ')).toBe(
    'unfixed unfixed unclear unclear unfixed fixed open open',
  );
  expect(rows.flatMap(({ files }) => files)).toEqual([]);
  expect(rows.at(-1)).toMatchObject({ author: 'renovate[bot]', closed_at: null });
});

describe('a duplicate', () => {
  const endings = async (args?: string[]) =>
    (await mineAll(args)).rows.map((row) => row.duplicate_of ?? row.outcome);

  test("is known by GitHub's mark, its reason or a label", async () => {
    const [original, marked, unmarked, closed, labelled] = Array.from({ length: 5 }, () => open());
    marked!.markAsDuplicate(original!);
    unmarked!.markAsDuplicate(original!);
    unmarked!.markAsDuplicate(original!, false);
    labelled!.label('status: duplicate');
    for (const issue of [marked, unmarked, labelled]) issue!.close();
    closed!.close('duplicate');
    const third = open();
    third.markAsDuplicate(original!);
    third.close();
    original!.close();
    const first = 'acme__widgets-1';
    expect(await endings()).toEqual(['unfixed', first, 'unfixed', 'duplicate', 'duplicate', first]);
    expect(await endings(['--limit', '1'])).toEqual(['duplicate']);
  });

  test('is known by the words that it closed with', async () => {
    const words = [
      ['Duplicate of #1', 'maintainer', true],
      ['Closing as a dupe of acme/widgets#1. Could you follow that one?', 'maintainer', true],
      ['Sorry, this duplicates https://github.com/acme/widgets/issues/1', 'reporter', true],
      ['Duplicate of #1', 'bystander', false],
      ['This is not a duplicate of #1', 'maintainer', false],
      ['Duplicate of #1?', 'maintainer', false],
      ['Is it a duplicate of #1 or not?', 'maintainer', false],
      ['> Duplicate of #1\n\nNo.', 'maintainer', false],
      ['Duplicate of other/project#1', 'maintainer', false],
    ] as const;
    open();
    for (const [body, author] of words) {
      const issue = open();
      issue.comment(body, author);
      issue.close();
    }
    expect((await endings()).slice(1)).toEqual(
      words.map(([, , isOne]) => (isOne ? 'acme__widgets-1' : 'unfixed')),
    );
  });
});

test("the base is the default branch's tip, whatever is merged later or checked out", async () => {
  const { repo, github } = setting;
  const base = repo.push({ 'README.md': 'a' });
  github.advance(HOUR_MS);
  const pull = repo.openPullRequest({ files: { 'src/writer.py': 'written early' } });
  open();
  pull.merge('merge');
  const { directory } = cloneOf(repo.git);
  git(
    directory,
    'remote',
    'set-url',
    'origin',
    `${github.env.GHE_PROTOCOL}://${github.env.GHE_HOST}/acme/widgets.git`,
  );
  git(directory, 'checkout', '--quiet', `${base}~1`);
  expect((await mineAll(['--repo', directory])).rows).toMatchObject([{ base_commit: base }]);
});

test('a run that failed resumes after its last page', async () => {
  const { github, repo } = setting;
  for (let count = 0; count < 60; count++) repo.addIssue({ title: 'A question' });
  const queries = () => github.calls.filter(({ path }) => path.endsWith('/graphql')).length;
  const env = environment();
  github.faults.choose = ({ path }) =>
    path.endsWith('/graphql') && queries() > 1 ? 'error' : undefined;
  expect((await mineAll([], env)).stderr).toMatch(/again to resume/);

  github.faults.clear();
  github.calls.length = 0;
  const { rows } = await mineAll([], env);
  expect(rows.map((row) => row.issue_number)).toEqual(repo.issues.map(({ number }) => number));
  expect(queries()).toBe(1);
});

test('an issue that is older than the history is counted, and left out', async () => {
  open().createdAt = '1999-01-01T00:00:00Z';
  open();
  const { rows, stderr } = await mineAll();
  expect(rows).toMatchObject([{ issue_number: 2 }]);
  expect(stderr).toContain("Skipped: older than the clone's first commit 1.");
});

test('sync, triage, eval and then report take the rows', async () => {
  setting.github.advance(-24 * HOUR_MS);
  open('The parser crashes on an empty header');
  setting.repo.mergePullRequest({ files: { 'src/parser.py': 'a' }, body: 'Fixes #1' });
  open('How do I install it?').close();
  open('Add a dark theme');
  const env = environment();
  const { file } = await mineAll([], env);
  const common = ['--repo', 'acme/widgets', '--issues', file, '--json'];
  const json = async (...args: string[]) =>
    JSON.parse((await hunch([...args, ...common], { env })).stdout);
  expect(await json('sync')).toMatchObject({ issues: 3, fixes: 1, learned: 1 });
  expect(await json('triage', '--title', 'The parser crashes on an empty header')).toMatchObject({
    related: [{ number: 1 }],
  });

  const cwd = temporaryDirectory();
  const replay = ['eval', '--task', 'tracker', '--cases', file, '--repos', 'clones', '--json'];
  writeFileSync(join(cwd, 'run.json'), (await hunch(replay, { env, cwd })).stdout);
  const report = await hunch(['report', '--eval', 'run.json', '--json'], { env, cwd });
  expect(JSON.parse(report.stdout)).toMatchObject({
    top1: { count: 1, of: 1 },
    trial: { overall: { fixedListed: { of: 1 }, unfixedSilent: { of: 1 }, labelled: { of: 3 } } },
  });
});

test('the task for labels, which needs a split, names the one that takes the rows', async () => {
  open();
  const { code, stderr } = await hunch([
    'eval',
    '--task',
    'labels',
    '--cases',
    (await mineAll()).file,
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('use --task tracker')]);
});

test('REST and GraphQL both give the association and the closing time', async () => {
  const issue = open('Trouble', { author: 'maintainer' });
  issue.close();
  const repository = await setting.open();
  const copies = [
    await repository.getIssue(1),
    await repository.getIssueRecord(1),
    ...(await repository.readHistory()).issues,
  ];
  for await (const listed of repository.listIssues({ since: new Date(0) })) copies.push(listed);
  expect(copies).toHaveLength(4);
  for (const copy of copies) {
    expect(issueFactOf(copy, [])).toMatchObject({
      association: 'COLLABORATOR',
      closedAt: Date.parse(issue.closedAt!),
    });
  }
});

test.each([
  [['--from', 'commits'], {}, /cannot be used with/],
  [[], { GITHUB_TOKEN: '' }, /Set GITHUB_TOKEN\.$/m],
  [[], {}, /has no issue to write/],
])('%j %j is refused', async (args, env, message) => {
  const { code, stderr } = await mineAll(args, { ...environment(), ...env });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
