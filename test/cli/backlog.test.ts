import { beforeAll, expect, it } from 'vitest';
import { backlog, UserError } from '../../src/index.js';
import { CLOSED_ROWS, repositoryForBacklog, rowOf } from '../support/backlog-rows.js';
import { crashIn } from '../support/behaviour.js';
import { hunch } from '../support/cli.js';
import { fileWith, jsonLines, withEngine, userSettings } from '../support/engine.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { issueOfKind } from '../support/made-up-issues.js';

const repo = repositoryForBacklog();
const fix = repo.commit({ 'src/clock.py': 'pass\n' }, { message: 'Mend offsets\n\nFixes #53' });
const OPEN = [
  rowOf(50, crashIn('auth')),
  rowOf(51, crashIn('auth')),
  rowOf(52, { ...crashIn('cache'), assignees: ['maintainer'] }),
  rowOf(53, crashIn('clock')),
  rowOf(54, { title: '=HYPERLINK("x"), \u001b[2J\nhelp', body: '### Steps\n\n_No response_' }),
  rowOf(55, { ...issueOfKind('docs', 500), author: 'renovate[bot]' }),
  rowOf(56, {
    title: 'How do I install this on my laptop?',
    body: 'Could someone help me? Thanks!',
    labels: ['question'],
  }),
];
const issues = fileWith(jsonLines([...CLOSED_ROWS, ...OPEN]));
const run = (...flags: string[]) =>
  hunch(['backlog', '--repo', repo.directory, '--issues', issues, ...flags]);
const byNumber = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).issues.map((issue) => [issue.number, issue]));

let result;
beforeAll(async () => void (result = await run('--json')));

it('gives every open issue its findings, newest first', () => {
  expect(result).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(result.stdout)).toMatchObject({
    commit: fix,
    issues: [56, 55, 54, 53, 52, 51, 50].map((number) => ({ number })),
  });
  const found = byNumber(result);
  expect(found[50]).toMatchObject({
    findings: expect.arrayContaining(['well_located']),
    ...{ duplicate_of: null, group: [50, 51], fixed_by: null, area: 'src' },
    owners: { code_owners: ['acme/login'] },
  });
  expect(found[51]).toMatchObject({ duplicate_of: 50, group: [50, 51] });
  expect(found[56]).toMatchObject({ findings: ['no_change'], listed: false });
  expect(found[56].fix_chance).toBeLessThan(found[50].fix_chance);
  expect(found[53].fixed_by).toBe(fix);
  expect(found[53].evidence[0].probability).toBe(0.9);
  expect(found[55].labels).toEqual(['docs']);
  const having = (name: string) =>
    Object.keys(found).filter((at) => found[at].findings.includes(name));
  expect(['duplicate', 'already_fixed', 'needs_info', 'well_located'].map(having)).toEqual([
    ['51'],
    ['53'],
    ['54'],
    ['50'],
  ]);
});

it('gives the files, labels and related issues of a triage, as does the library', async () => {
  const found = byNumber(result);
  await withEngine(
    repo.directory,
    userSettings(),
    async (engine) => {
      for (const number of [51, 55]) {
        const issue = await (await engine.tracker())!.facts.issues.get(number);
        const { ranking, decision, related } = await engine.triage(issue!, { requested: true });
        expect(found[number]).toMatchObject({
          files: ranking!.files.map(({ path, lines }) => ({ path, lines })),
          labels: decision.labels.map(({ name }) => name),
          related: related.map(({ number, probability }) => ({ number, probability })),
        });
      }
    },
    { issuesFile: issues },
  );
  const options = { repo: repo.directory, issues, dataDirectory: temporaryDirectory() };
  expect(await backlog(options)).toEqual({ ...JSON.parse(result.stdout), warnings: [] });
  await expect(backlog({ ...options, fresh: 'yes' as never })).rejects.toThrow(UserError);
});

it('prints a summary and a table for each finding, with titles that cannot move the cursor', async () => {
  const { stdout } = await run();
  expect(stdout).toMatch(/^7 open issues, at commit \w{10}\.\n {2}Duplicates +1\n/);
  expect(stdout).toMatch(/#51 +\d+% +check_password raises ValueError +repeats #50, which is open/);
  expect(stdout).toMatch(/#54 .*help +leaves the template empty/);
  expect(stdout).toMatch(/Areas, with their owners.*\n +\d +src +acme\/login.* auth\.py/);
  expect(stdout).not.toContain('\u001b');
});

it('prints CSV with a line for each issue', async () => {
  const [header, ...lines] = (await run('--csv')).stdout.trimEnd().split('\r\n');
  expect(header).toMatch(/^number,title,findings,/);
  expect(lines).toHaveLength(7);
  expect(lines[2]).toMatch(/^54,"'=HYPERLINK\(""x""\), \[2J help",.*needs_info/);
});

it('obeys what the configuration ignores, but not what silences the App', async () => {
  const silent = 'enabled: false\nmode: labels-only\nrelated: false\nskip_authors: [reporter]';
  expect((await run('--json', '--config', fileWith(silent))).stdout).toBe(result.stdout);
  const ignoring = fileWith('ignore_paths: [src/auth.py]\nignore_labels: [docs]\nmax_files: 2');
  const found = byNumber(await run('--json', '--config', ignoring));
  expect(found[50].files).toHaveLength(2);
  expect(JSON.stringify(found[50].files)).not.toContain('"src/auth.py"');
  expect(found[55].labels).toEqual([]);
});

it('blames the file, and not each reporter, where no issue has a text', async () => {
  const rows = (['auth', 'cache'] as const).map((name, at) => ({
    issue_number: at + 1,
    title: crashIn(name).title,
    created_at: '2024-01-02',
  }));
  const bare = await run('--json', '--issues', fileWith(jsonLines(rows)));
  expect(bare.stderr).toMatch(/no issue has a "body"/);
  expect(byNumber(bare)[1].files[0].path).toBe('src/auth.py');
  expect(bare.stdout).not.toContain('needs_info');
});

it('says so where no issue is open', async () => {
  const { stdout } = await run('--issues', fileWith(jsonLines(CLOSED_ROWS.slice(0, 2))));
  expect(stdout).toMatch(/^0 open issues, at commit \w+\.\n$/);
});

it.each([
  [[], /No issues are known.*hunch sync.*--issues FILE.*DATABASE_URL/],
  [['--issues', issues, '--csv', '--json'], /--csv.*--json/],
  [['--issues', issues, '--rev', 'nowhere'], /no commit "nowhere"/],
])('exits 2 with the cure for %j', async (flags, message) => {
  const { code, stdout, stderr } = await hunch(['backlog', '--repo', repo.directory, ...flags]);
  expect({ code, stdout, stderr }).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

it('names the suspects of a regression', async () => {
  const regressed = repositoryForBacklog();
  regressed.git('tag', 'v1.0.0', regressed.head);
  const files = { 'src/auth.py': 'def check_password(value):\n    return int(value)\n' };
  const culprit = regressed.commit(files, { message: 'Speed up check_password' });
  const { title, body } = crashIn('auth');
  const row = rowOf(1, { title, body: `This worked in v1.0.0.\n\n${body}` });
  const flags = ['--repo', regressed.directory, '--issues', fileWith(jsonLines([row]))];
  expect(byNumber(await run('--json', ...flags))[1].suspects).toMatchObject([{ commit: culprit }]);
});
