import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { parseHTML } from 'linkedom';
import { marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { hunch } from '../support/cli.js';
import { INVOICE_ISSUE, repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { useGitHub } from '../support/github/setting.js';

const HOSTILE = 'a|b`[x](y)<img>@team #1.md';
const ODD_PATHS = [HOSTILE, '文档/说 明.py', '-new\nline"\x1b[2J.py'];
const repo = repoWith({
  ...SHOP,
  'shop/due.py': '# La dernière échéance\ndef due():\n    pass\n',
  ...Object.fromEntries(ODD_PATHS.map((path) => [path, 'walrus\n'])),
});
repo.git('config', 'remote.origin.url', 'git@github.com:acme/shop.git');

const rank = (...args: string[]) => hunch(['rank', '--repo', repo.directory, ...args]);
const rankInvoice = (...args: string[]) => rank('--title', INVOICE_ISSUE.title, ...args);

describe('hunch rank prints', () => {
  it('a table, one line to a file whatever its name', async () => {
    const { code, stdout, stderr } = await rankInvoice();
    expect([code, stderr]).toEqual([0, '']);
    const [header, first, ...rest] = stdout.trimEnd().split('\n');
    expect(header).toMatch(
      new RegExp(`^# +chance +file at ${repo.head.slice(0, 10)} +symbol +why$`),
    );
    expect(first).toMatch(/^1 +\d+% +shop\/invoice\.py:4 +round_total +\S/);
    expect(rest.slice(7)).toEqual([
      '',
      'The chances hold if the issue is fixed in this repository.',
    ]);
    expect(stdout).not.toContain('\x1b');
  });

  it('JSON, best first', async () => {
    const { commit, files } = JSON.parse(
      (await rankInvoice('--json', '--top', '3', '--author', 'reporter')).stdout,
    );
    expect([commit, files.length]).toEqual([repo.head, 3]);
    expect(files[0]).toEqual({
      path: 'shop/invoice.py',
      probability: expect.any(Number),
      lines: [4, 6],
      symbol: 'round_total',
      reasons: expect.arrayContaining(['defines `round_total`']),
    });
    expect(files[0].probability).toBeGreaterThan(files[1].probability);
  });

  it("each signal's share", async () => {
    const [table, json] = await Promise.all([
      rankInvoice('--explain'),
      rankInvoice('--explain', '--json'),
    ]);
    const { text } = JSON.parse(json.stdout).files[0].shares;
    expect(text).toBeGreaterThan(0);
    expect(table.stdout.split('\n')[2]).toContain(`text +${text.toFixed(2)}`);
  });

  it('the comment, in which every path is linked and stays text', async () => {
    const { stdout } = await rank('--title', 'walrus', '--markdown');
    const { document } = parseHTML(`<html><body>${await marked(stdout)}</body></html>`);
    const links = [...document.querySelectorAll('td a')];
    const targets = links.map((link) =>
      decodeURIComponent(new URL(link.getAttribute('href')!).pathname),
    );
    expect(targets).toHaveLength(8);
    for (const path of ODD_PATHS) expect(targets).toContain(`/acme/shop/blob/${repo.head}/${path}`);
    expect(links.map((link) => link.querySelector('code')!.textContent)).toContain(HOSTILE);
    expect(document.querySelector('img')).toBeNull();
    for (const code of document.querySelectorAll('code')) code.remove();
    expect(document.body.textContent).not.toMatch(/@team|#1/);
  });
});

it('a body reads the same from an argument, standard input or a file in any encoding', async () => {
  const body = 'L’échéance est fausse.\r\nVoir la dernière.';
  const args = ['--title', 'Wrong', '--json'];
  const expected = await rank(...args, '--body', body);
  expect(JSON.parse(expected.stdout).files[0].path).toBe('shop/due.py');
  const piped = hunch(['rank', '--repo', repo.directory, ...args, '--body-file', '-'], {
    input: body,
  });
  const saved = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'].map((encoding) => {
    const file = join(temporaryDirectory(), 'issue.md');
    writeFileSync(file, iconv.encode(body, encoding, { addBOM: true }));
    return rank(...args, '--body-file', file);
  });
  for (const result of await Promise.all([piped, ...saved])) expect(result).toEqual(expected);
});

describe('--issue', () => {
  const setting = useGitHub();
  const rankIssue = (reference: string, GITHUB_TOKEN?: string) => {
    const { GHE_HOST, GHE_PROTOCOL } = setting.github.env;
    return hunch(['rank', '--issue', reference, '--markdown'], {
      env: { GHE_HOST, GHE_PROTOCOL, GITHUB_TOKEN },
    });
  };

  it('reads the issue and fetches its private repository with the token', async () => {
    const { github, repo } = setting;
    repo.openIssue({ title: 'Crash', body: 'It happens in src/writer.py.' });
    const { stdout, stderr } = await rankIssue('acme/widgets#1', github.issueToken());
    expect(stderr).toBe('');
    expect(/\]\((.*?)\)/.exec(stdout)![1]).toBe(
      `${github.host.webUrl}/acme/widgets/blob/${repo.git.head}/src/writer.py#L1`,
    );
    expect(github.writes).toEqual([]);
  });

  it('says that a private issue needs a token', async () => {
    setting.repo.openIssue({ title: 'Crash' });
    expect(await rankIssue('acme/widgets#1')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^hunch: .*GITHUB_TOKEN.*\n$/),
    });
  });
});

it.each<[string[], string]>([
  [[], 'There is no issue to rank'],
  [['--title', ' '], 'There is no issue to rank'],
  [['--title', 'x', '--top', '0'], 'Give a whole number from 1'],
  [['--title', 'x', '--top', '2.5'], 'Give a whole number from 1'],
  [['--title', 'x', '--body-file', 'absent.md'], 'absent.md does not exist'],
  [['--title', 'x', '--body-file', '.'], 'is a folder'],
  [['--title', 'x', '--body', 'y', '--body-file', 'z'], 'cannot be used with'],
  [['--title', 'x', '--json', '--markdown'], 'cannot be used with'],
  [['--title', 'x', '--issue', 'acme/shop#1'], 'cannot be used with'],
  [['--title', 'x', '--rev', 'absent'], 'no commit "absent"'],
  [['--titel', 'x'], 'Did you mean --title'],
  [['--issue', '12'], 'owner/name#'],
])('hunch rank %j exits 2 with one line', async (args, cause) => {
  const { code, stdout, stderr } = await rank(...args);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^hunch: .+\n$/);
  expect(stderr).toContain(cause);
});
