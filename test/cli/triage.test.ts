import { describe, expect, it } from 'vitest';
import { crashIn, FILES } from '../support/behaviour.js';
import { hunch } from '../support/cli.js';
import { repoWith } from '../support/corpus.js';
import { fileWith, jsonLines, userEnvironment } from '../support/engine.js';
import { useGitHub } from '../support/github/setting.js';
import { issueOfKind, labelledIssues } from '../support/made-up-issues.js';

const CONFIG =
  'max_files: 3\nignore_paths: [src/cache.py]\npath_labels: {parsing: [src/parser.py]}\n';
const repo = repoWith({
  ...FILES,
  'tests/test_parser.py':
    'from src.parser import parse_header\n\ndef test_header():\n    parse_header(1)\n',
  '.github/hunch.yml': CONFIG,
  CODEOWNERS: '/src/parser.py @acme/core\n',
});
const crash = { ...crashIn('parser'), title: 'parse_header fails, after evict_entry' };
const run = (command: string, ...args: string[]) =>
  hunch([command, '--repo', repo.directory, '--title', crash.title, '--body', crash.body, ...args]);
const json = async (...args: string[]) =>
  JSON.parse((await run('triage', '--json', ...args)).stdout);
const filesIn = (comment: string) =>
  [...comment.matchAll(/`([\w./]+):\d/g)].map(([, path]) => path);

describe('hunch triage', () => {
  it("obeys the repository's configuration, and says why it has no related issues", async () => {
    const result = await json();
    expect(result).toMatchObject({
      commit: repo.head,
      tests: [{ path: 'tests/test_parser.py' }],
      comment: expect.stringMatching(/<details>.*tests\/test_parser\.py/s),
      listed: true,
      silence: null,
      labels: ['parsing'],
      related: [],
      owners: { code_owners: ['acme/core'] },
    });
    const paths = result.files.map(({ path }) => path);
    expect([paths.length, paths[0], paths.includes('src/cache.py')]).toEqual([
      3,
      'src/parser.py',
      false,
    ]);
    const { stdout } = await run('triage');
    expect(stdout).toMatch(/^Tests to run: tests\/test_parser\.py$/m);
    expect(stdout).toMatch(/^Labels: parsing \(\d+%, by path_labels\)$/m);
    expect(stdout).toMatch(/^Related: none \(no past issues are known\. Run "hunch sync"/m);
    expect(stdout).toMatch(/^Owners: acme\/core \(CODEOWNERS\)/m);
  });

  it('takes labels and related issues from --issues', async () => {
    const rows = labelledIssues(60).map(({ id, ...issue }) => ({
      issue_number: id,
      created_at: '2024-01-01',
      closed_at: '2024-01-02',
      ...issue,
    }));
    const { title, body } = issueOfKind('docs', 2);
    const issues = fileWith(jsonLines(rows));
    const result = await json('--issues', issues, '--title', title, '--body', body);
    expect(result.labels).toEqual(['docs']);
    expect(result.related[0]).toMatchObject({ number: 3, title });
  });

  it.each([
    ['skip_titles: [EVICT]', [], 'skip_titles'],
    ['skip_labels: [question]', ['--label', 'Question'], 'skip_labels'],
    ['mode: on-request', [], 'mode: on-request'],
    ['mode: files-on-request', [], 'mode: files-on-request'],
    ['only_labels: bug', ['--label', 'docs'], 'only_labels'],
  ])('is silent under --config with %s, and still ranks', async (config, args, setting) => {
    const result = await json('--config', fileWith(config), ...args);
    expect(result).toMatchObject({
      listed: false,
      silence: `${setting} in .github/hunch.yml`,
      labels: [],
      comment: null,
    });
    expect(result.files).toHaveLength(10);
  });

  it('answers for a label of only_labels, and says whom it would mention', async () => {
    const config = fileWith('mode: on-request\nonly_labels: bug\nroute: mention\nowners: false');
    const args = ['--config', config, '--label', 'Bug'];
    expect(await json(...args)).toMatchObject({
      listed: true,
      route: { by: 'mention', owners: ['acme/core'] },
      comment: expect.stringContaining('@acme/core'),
    });
    expect((await run('triage', ...args)).stdout).toMatch(/^Route: mention acme\/core$/m);
  });

  it('refuses a --config with a mistake, and only warns of a committed one', async () => {
    const { code, stderr } = await run('triage', '--config', fileWith('\nmax_file: 3'));
    expect([code, stderr]).toEqual([2, expect.stringMatching(/line 2.*max_files/)]);
    const broken = repoWith({ ...FILES, '.github/hunch.yml': 'max_file: 3' });
    const result = await run('triage', '--repo', broken.directory, '--json');
    expect(result.stderr).toContain('.github/hunch.yml has a mistake');
    expect(JSON.parse(result.stdout)).toMatchObject({ listed: false, dry_run: true });
  });
});

describe('hunch rank --markdown', () => {
  it("prints the App's comment, in which --top wins over max_files", async () => {
    const { stdout } = await run('rank', '--markdown');
    expect(stdout).toBe(`${(await json()).comment}\n`);
    expect(stdout).toContain('acme/core');
    expect(filesIn(stdout)).toHaveLength(3);
    const longer = filesIn((await run('rank', '--markdown', '--top', '12')).stdout);
    expect([longer.length, longer.includes('src/cache.py')]).toEqual([12, false]);
  });

  it('answers where the App is switched off', async () => {
    const off = repoWith({
      ...FILES,
      '.github/hunch.yml': 'enabled: false\nfiles: false\ncommands: false',
    });
    const { stdout } = await run('rank', '--markdown', '--repo', off.directory);
    expect(filesIn(stdout)[0]).toBe('src/parser.py');
  });
});

describe('on GitHub', () => {
  const setting = useGitHub();

  it('an issue whose assignee was removed is not routed', async () => {
    const { github, repo } = setting;
    repo.push({ ...FILES, CODEOWNERS: '* @maintainer', '.github/hunch.yml': 'route: assign' });
    const issue = repo.openIssue(crashIn('parser'));
    const { GHE_HOST, GHE_PROTOCOL } = github.env;
    const env = { GHE_HOST, GHE_PROTOCOL, GITHUB_TOKEN: github.issueToken() };
    const routeOf = async () =>
      JSON.parse((await hunch(['triage', '--issue', 'acme/widgets#1', '--json'], { env })).stdout)
        .route;
    expect(await routeOf()).toEqual({ by: 'assign', owners: ['maintainer'] });
    issue.assign('maintainer');
    issue.unassign('maintainer');
    expect(await routeOf()).toBeNull();
  });

  it('an issue is read with the history of its labels', async () => {
    const { github, repo } = setting;
    const config = 'only_labels: [locate]\npath_labels: {parsing: [src/parser.py]}';
    repo.push({ ...FILES, '.github/hunch.yml': config });
    const issue = repo.openIssue({ title: 'How do I use parse_header?', labels: ['parsing'] });
    issue.unlabel('parsing');
    issue.label('locate');
    const args = ['triage', '--issue', `acme/widgets#${issue.number}`, '--json'];
    const { stdout } = await hunch(args, { env: userEnvironment(github) });
    expect(JSON.parse(stdout)).toMatchObject({ listed: true, labels: [] });
  });

  it('an inherited configuration is read, or left out with a warning where there is none to ask', async () => {
    const { github } = setting;
    github.createRepository('acme/.github', { files: { '.github/hunch.yml': 'max_files: 1' } });
    const { GHE_HOST, GHE_PROTOCOL } = github.env;
    const env = { GHE_HOST, GHE_PROTOCOL, GITHUB_TOKEN: github.issueToken() };
    const { stdout } = await hunch(
      ['triage', '--repo', 'acme/widgets', '--title', 'parse', '--json'],
      { env },
    );
    expect(JSON.parse(stdout).files).toHaveLength(1);

    const local = await run(
      'triage',
      '--json',
      '--config',
      fileWith('_extends: acme/.github\nmax_files: 2'),
    );
    expect(local.stderr).toContain('acme/.github:.github/hunch.yml are left out');
    expect(JSON.parse(local.stdout)).toMatchObject({ listed: true, files: [{}, {}] });
  });
});
