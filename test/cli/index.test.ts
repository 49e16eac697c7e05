import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hunch, hunchProcess } from '../support/cli.js';
import {
  cloneOf,
  INVOICE_ISSUE,
  objectFile,
  removeObject,
  repoWith,
  SHOP,
} from '../support/corpus.js';
import { temporaryDirectory, TestRepo } from '../support/git-repo.js';

const repo = repoWith({ ...SHOP, 'logo.png': '' });
const refusal = (cause: RegExp) => ({
  code: 2,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^hunch: .*${cause.source}.*\n$`)),
});

describe('hunch index', () => {
  it('keeps what it stores from other users', async () => {
    const data = join(temporaryDirectory(), 'data');
    await hunch(['index', '--repo', `file://${repo.directory}`], { env: { HUNCH_DATA_DIR: data } });
    const modes = ['', 'clones', 'indexes'].map((name) => statSync(join(data, name)).mode & 0o777);
    expect(modes).toEqual([0o700, 0o700, 0o700]);
  });

  it('indexes the repository that it is run in, and then has nothing to read', async () => {
    const cwd = join(cloneOf(repo).directory, 'shop');
    expect(await hunch(['index'], { cwd })).toEqual({
      code: 0,
      stdout: `Indexed ${repo.head.slice(0, 10)}. Files: 4 (4 newly read). Commits: 1. Skipped: binary 1.\n`,
      stderr: '',
    });
    expect(JSON.parse((await hunch(['index', '--json'], { cwd })).stdout)).toEqual({
      commit: repo.head,
      files: 4,
      skipped: { binary: 1 },
      oversized: 0,
      analysed: 0,
      commits: 1,
      embedder: expect.stringMatching(/^local:/),
    });
  });

  it('mirrors a URL, at any of its branches', async () => {
    const side = repo.commit({ 'a.py': '' }, { branch: 'side', parents: [repo.head] });
    const { stdout } = await hunch([
      'index',
      '--repo',
      `file://${repo.directory}`,
      '--rev',
      'side',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ commit: side, files: 5 });
  });

  it('warns of files that the clone lacks', async () => {
    const lacking = repoWith(SHOP);
    removeObject(lacking, 'HEAD:README.md');
    expect(await hunch(['index', '--repo', lacking.directory])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Skipped: missing 1.'),
      stderr: expect.stringMatching(/^hunch: warning: the clone lacks the contents of 1 /),
    });
  });

  it('shares a new corpus, and then a damaged one, among processes at different commits', async () => {
    const moving = repoWith(SHOP);
    const revs = [
      moving.head,
      moving.commit({ 'shop/invoice.py': null, 'shop/bill.py': SHOP['shop/invoice.py'] }),
    ];
    const env = { HUNCH_DATA_DIR: temporaryDirectory() };
    const winnerAt = async (rev: string) => {
      const args = [
        'rank',
        '--repo',
        moving.directory,
        '--rev',
        rev,
        '--title',
        INVOICE_ISSUE.title,
        '--json',
      ];
      const { stdout, stderr } = await hunchProcess(args, { env });
      return stderr || JSON.parse(stdout).files[0].path;
    };
    expect(await Promise.all(revs.map(winnerAt))).toEqual(['shop/invoice.py', 'shop/bill.py']);
    const indexes = join(env.HUNCH_DATA_DIR, 'indexes');
    writeFileSync(
      join(
        indexes,
        readdirSync(indexes).find((name) => name.endsWith('.sqlite'))!,
      ),
      'garbage '.repeat(999),
    );
    expect(await Promise.all(revs.map(winnerAt))).toEqual(['shop/invoice.py', 'shop/bill.py']);
  });
});

describe('a mistake exits 2 with one line', () => {
  const file = join(temporaryDirectory(), 'file');
  writeFileSync(file, '');

  it.each<[string, string, RegExp]>([
    ['a path that does not exist', '/no/such\nfolder', /does not exist\. Give/],
    ['a folder that is no repository', temporaryDirectory(), /is not a git repository/],
    ['a file', file, /is not a git repository/],
    ['a repository without commits', new TestRepo().directory, /has no commits\. Commit/],
    ['a URL without a repository', `file://${temporaryDirectory()}`, /fetching it failed/],
  ])('%s', async (_, spec, cause) => {
    expect(await hunch(['index', '--repo', spec])).toEqual(refusal(cause));
  });

  it.each<[string[], RegExp]>([
    [['--rev', 'absent'], /no commit "absent"\. Give a branch/],
    [['--rev'], /argument missing.*hunch index --help/],
    [['--force'], /unknown option '--force'/],
    [['extra'], /too many arguments/],
  ])('%j', async (args, cause) => {
    expect(await hunch(['index', '--repo', repo.directory, ...args])).toEqual(refusal(cause));
  });

  it.each<[Record<string, string>, RegExp]>([
    [{ HUNCH_EMBEDDER: 'magic' }, /HUNCH_EMBEDDER is "magic"\. Set it to/],
    [{ HUNCH_EMBEDDER: 'openai' }, /OPENAI_API_KEY/],
    // Unlike a folder without write permission, this stops root too.
    [{ HUNCH_DATA_DIR: join(file, 'data') }, /cannot write to .*Set HUNCH_DATA_DIR/],
  ])('setting %#', async (env, cause) => {
    expect(await hunch(['index', '--repo', repo.directory], { env })).toEqual(refusal(cause));
  });

  it('a damaged repository', async () => {
    const damaged = repoWith(SHOP);
    const tree = objectFile(damaged, 'HEAD:shop');
    rmSync(tree);
    writeFileSync(tree, 'garbage');
    expect(await hunch(['index', '--repo', damaged.directory])).toEqual(
      refusal(/cannot be read.*git fsck/),
    );
  });
});
