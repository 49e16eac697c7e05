import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { readCases } from '../../src/mine/cases.js';
import { Checkpoint } from '../../src/mine/checkpoint.js';
import { mine, type MineOptions } from '../../src/mine/mine.js';
import { hunch } from '../support/cli.js';
import { temporaryDirectory, TestRepo } from '../support/git-repo.js';
import { useGitHub } from '../support/github/setting.js';
import { OpenAiServer } from '../support/openai-server.js';

const setting = useGitHub();

function environment() {
  const { github } = setting;
  return { ...github.env, GITHUB_TOKEN: github.issueToken(), HUNCH_DATA_DIR: temporaryDirectory() };
}

async function run(options: Partial<MineOptions>, env: Record<string, string> = environment()) {
  const rows: Record<string, unknown>[] = [];
  const notes: string[] = [];
  const summary = await mine(
    { repo: 'acme/widgets', rev: 'HEAD', limit: 500, ...options },
    loadSettings(env),
    {
      progress: () => undefined,
      notify: (note) => notes.push(note),
      write: (row) => rows.push({ ...row }),
    },
  );
  return { rows, notes, summary };
}

function fixIssue(files: Record<string, string | null>, author?: string) {
  const issue = setting.repo.openIssue({ title: 'The parser crashes', author });
  setting.repo.mergePullRequest({ files, body: `Fixes #${issue.number}` });
  setting.github.advance(60_000);
  return issue;
}

function history() {
  const repo = new TestRepo(join(temporaryDirectory(), 'my widgets.git'));
  const first = repo.commit(
    { 'src/parser.py': 'a', 'src/writer.py': 'a' },
    { message: 'Start the whole project' },
  );
  repo.commit(
    { 'src/parser.py': 'b', 'src/new.py': 'b' },
    {
      message:
        'Fix the crash on an empty header (#7)\n\nIt was not checked.\n\nSigned-off-by: maintainer',
    },
  );
  repo.commit({ 'src/parser.py': 'c' }, { message: 'Revert "Fix the crash on an empty header"' });
  repo.commit(
    { 'src/writer.py': 'c' },
    { message: 'Update every pinned dependency', author: 'renovate[bot]' },
  );
  repo.commit({ 'src/writer.py': 'd' }, { message: 'wip' });
  repo.commit({ 'src/writer.py': 'e' }, { message: 'Keep the footer of long tables' });
  return { repo, first };
}

describe('from issues', () => {
  test('the command writes cases that eval can read', async () => {
    const { repo } = setting;
    const base = repo.push({ 'CHANGELOG.md': 'a', 'tests/test_parser.py': 'a' });
    const changed = ['src/parser.py', 'src/new.py', 'CHANGELOG.md', 'tests/test_parser.py'];
    const issue = fixIssue(Object.fromEntries(changed.map((path) => [path, 'fixed'])));
    fixIssue({ 'src/another.py': 'new' });
    fixIssue({ 'src/writer.py': 'bumped' }, 'renovate[bot]');
    repo.openIssue({ title: 'A question' }).close();
    repo.openIssue({ title: 'A wish' }).close('not_planned');

    const out = join(temporaryDirectory(), 'cases.jsonl');
    const { code, stdout } = await hunch(
      ['mine', '--repo', 'acme/widgets', '--out', out, '--json'],
      { env: environment() },
    );
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      repo: 'acme/widgets',
      kind: 'issues',
      written: 1,
      links: { explicit: 1 },
      skipped: {
        'only tests, changelogs or new files changed': 1,
        'opened by a bot': 1,
        'no linked fix': 1,
        'not planned or a duplicate': 1,
      },
    });
    expect(readCases([out])).toHaveLength(1);
    expect(JSON.parse(readFileSync(out, 'utf8'))).toEqual({
      id: 'acme__widgets-1',
      repo: 'acme/widgets',
      title: 'The parser crashes',
      body: null,
      author: expect.stringMatching(/^user-[0-9a-f]{10}$/),
      created_at: issue.createdAt,
      fixed_at: repo.pulls[0]!.mergedAt,
      base_commit: base,
      files: ['src/parser.py'],
      test_files: ['tests/test_parser.py'],
      issue_number: 1,
      link: 'explicit',
    });
  });

  test('a limit keeps the newest, oldest first, and an author keeps one pseudonym', async () => {
    for (const text of ['a', 'b', 'c']) fixIssue({ 'src/parser.py': text });
    const { rows } = await run({ limit: 2 });
    expect(rows.map((row) => row.issue_number)).toEqual([3, 5]);
    expect(rows[0]!.author).toBe(rows[1]!.author);
  });

  test('guesses are marked, and made only on request', async () => {
    const issue = setting.repo.openIssue({ title: 'Parser crashes on an empty header' });
    setting.repo.mergePullRequest({
      files: { 'src/parser.py': 'a' },
      title: 'Let the parser take an empty header',
    });
    issue.close();
    expect((await run({})).rows).toEqual([]);
    expect((await run({ guess: true })).rows).toMatchObject([{ link: 'guessed' }]);
  });

  test('a rate limit is waited out', async () => {
    fixIssue({ 'src/parser.py': 'a' });
    setting.github.faults.add('primary-limit', { on: /graphql/ });
    const { rows, notes } = await run({});
    expect([rows.length, notes]).toEqual([1, [expect.stringContaining('rate limit')]]);
  });

  test('a run that failed resumes after its last page', async () => {
    const { github, repo } = setting;
    fixIssue({ 'src/parser.py': 'a' });
    for (let count = 0; count < 60; count++) repo.addIssue({ title: 'A question' }).close();
    fixIssue({ 'src/parser.py': 'b' });
    const queries = () => github.calls.filter(({ path }) => path === '/graphql').length;
    const env = environment();
    github.faults.choose = ({ path }) =>
      path === '/graphql' && queries() > 2 ? 'error' : undefined;
    await expect(run({}, env)).rejects.toThrow(/again to resume/);

    github.faults.clear();
    github.calls.length = 0;
    const { rows, summary } = await run({}, env);
    expect(rows.map((row) => row.issue_number)).toEqual([1, 63]);
    expect([summary.skipped, queries()]).toEqual([{ 'no linked fix': 60 }, 2]);
  });

  test('a closing commit is read from the clone, though GitHub refuses its diff', async () => {
    const { github, repo } = setting;
    repo.addIssue({ title: 'Crash' });
    repo.slowDiffs.add(repo.push({ 'src/parser.py': 'a' }, { message: 'Fixes #1' }));
    expect((await run({}, environment())).rows).toMatchObject([{ files: ['src/parser.py'] }]);
    expect(github.calls.filter(({ path }) => path.includes('/commits/'))).toEqual([]);
  });

  test('a page that was half written is left out of a checkpoint', () => {
    const file = join(temporaryDirectory(), 'run.jsonl');
    writeFileSync(file, '{"rows":[{"id');
    const checkpoint = new Checkpoint(file);
    checkpoint.add({ rows: [], skipped: {}, cursor: 'next' });
    expect(checkpoint.read()).toMatchObject([{ cursor: 'next' }]);
  });
});

describe('from git alone', () => {
  test('commits that say something become cases, on standard output', async () => {
    const { repo, first } = history();
    const { stdout, stderr } = await hunch(['mine'], { cwd: repo.directory });
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      {
        repo: 'local/my-widgets',
        title: 'Fix the crash on an empty header',
        body: 'It was not checked.',
        author: null,
        base_commit: first,
        files: ['src/parser.py'],
      },
      { title: 'Keep the footer of long tables', body: null, files: ['src/writer.py'] },
    ]);
    expect(stderr).toBe('Wrote 2 cases from the commits of local/my-widgets.\n');
  });

  test('a model rewrites fixes as reports', async () => {
    const server = await OpenAiServer.start();
    onTestFinished(() => server.stop());
    const replies = ['No.', '{"title": "It crashes", "body": "With no header."}'];
    server.chat = () => replies.shift()!;
    const { repo } = history();
    const { rows, summary } = await run(
      { repo: repo.directory, synthetic: true },
      { ...environment(), ...server.env },
    );
    expect(rows).toMatchObject([
      { title: 'It crashes', files: ['src/parser.py'], model_written: true },
    ]);
    expect(Object.values(summary.skipped)).toEqual([1]);
  });

  test('triplets pair a message with a text that should match and one that should not', async () => {
    const repo = new TestRepo();
    repo.commit({ 'parser.py': 'def parse(header): 0\n', 'writer.py': 'def write(header): 0\n' });
    for (let step = 1; step <= 6; step++) {
      const [path, verb] = step % 2 ? ['parser.py', 'parse'] : ['writer.py', 'write'];
      repo.commit(
        { [path!]: `def ${verb}(header): ${step}\n` },
        { message: `Fix how we ${verb} an empty header line` },
      );
    }
    const { rows } = await run({ repo: repo.directory, triplets: true });
    expect(rows).toContainEqual(
      expect.objectContaining({
        query: 'Fix how we write an empty header line',
        positive: expect.stringContaining('write'),
        negative: expect.stringContaining('parse'),
      }),
    );
  });
});

describe('mistakes', () => {
  test.each([
    [['--repo', 'acme/widgets'], /Set GITHUB_TOKEN, or use --from commits/],
    [['--out', 'absent/cases.jsonl'], /cannot be written/],
    [['--guess', '--from', 'commits'], /--guess is for issues/],
  ])('%j', async (args, cure) => {
    const { code, stderr } = await hunch(['mine', ...args], { env: setting.github.env });
    expect([code, stderr.split('\n').length]).toEqual([2, 2]);
    expect(stderr).toMatch(cure);
  });

  test('issues of a clone that is not from GitHub', async () => {
    await expect(run({ repo: history().repo.directory, from: 'issues' })).rejects.toThrow(
      /Give --repo owner\/name/,
    );
  });

  test('with no case to write, the file is left alone', async () => {
    const out = join(temporaryDirectory(), 'cases.jsonl');
    const { code, stderr } = await hunch(['mine', '--repo', 'acme/widgets', '--out', out], {
      env: environment(),
    });
    expect([code, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain('Try --guess or --from commits');
  });
});
