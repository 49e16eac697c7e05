import { describe, expect, it } from 'vitest';
import { open, rank, type RankRequest, search, triage, UserError } from '../src/index.js';
import { INVOICE_ISSUE, pathsOf, removeObject, repoWith, SHOP } from './support/corpus.js';
import { fileWith } from './support/engine.js';
import { temporaryDirectory } from './support/git-repo.js';

const where = (repo: { directory: string }) => ({
  repo: repo.directory,
  dataDirectory: temporaryDirectory(),
});

describe('the typed API', () => {
  it('ranks one issue in one call', async () => {
    const repo = repoWith(SHOP);
    const result = await rank({ ...where(repo), ...INVOICE_ISSUE, top: 2 });
    expect(Object.keys(result)).toEqual([
      'commit',
      'confidence',
      'files',
      'tests',
      'suspects',
      'range',
      'warnings',
    ]);
    expect(result).toMatchObject({
      commit: repo.head,
      files: [{ path: 'shop/invoice.py', symbol: 'round_total', lines: [4, 6] }, {}],
      warnings: [],
    });
  });

  it('keeps a repository open, follows it, and ranks at several commits at once', async () => {
    const repo = repoWith(SHOP);
    const start = repo.head;
    const opened = await open(where(repo));
    expect(await opened.index()).toMatchObject({ commit: start, files: 4 });
    repo.commit({ 'shop/invoice.py': null, 'shop/bill.py': SHOP['shop/invoice.py'] });
    const results = await Promise.all(
      [undefined, start].map((rev) => opened.rank({ ...INVOICE_ISSUE, rev })),
    );
    expect(results.map((result) => pathsOf(result)[0])).toEqual([
      'shop/bill.py',
      'shop/invoice.py',
    ]);
    opened.close();
    await expect(opened.index()).rejects.toThrow('The repository is closed');
  });

  it('warns of files that the clone lacks', async () => {
    const repo = repoWith(SHOP);
    removeObject(repo, 'HEAD:README.md');
    expect((await rank({ ...where(repo), ...INVOICE_ISSUE })).warnings).toEqual([
      expect.stringContaining('lacks'),
    ]);
  });

  it('searches several repositories as one, and an open one', async () => {
    const [one, other] = [repoWith(SHOP), repoWith({ 'bill.py': 'def round_bill(total): pass\n' })];
    const { dataDirectory } = where(one);
    const repo = [one.directory, other.directory];
    const { results } = await search({ repo, dataDirectory, query: 'round total', top: 2 });
    expect(results.map(({ repo, symbol }) => [repo, symbol])).toEqual([
      [one.directory, 'round_total'],
      [other.directory, 'round_bill'],
    ]);
    const opened = await open({ repo: one.directory, dataDirectory });
    const files = await opened.search({ query: 'receipt', level: 'file' });
    opened.close();
    expect(files.results[0]).toMatchObject({ path: 'shop/mailer.py' });
  });

  it('triages under a configuration of its own', async () => {
    const config = fileWith('skip_labels: [question]\nmax_files: 2');
    const request = { ...where(repoWith(SHOP)), ...INVOICE_ISSUE, config };
    expect(await triage(request)).toMatchObject({
      listed: true,
      files: [{ path: 'shop/invoice.py' }, {}],
      comment: expect.stringContaining('round_total'),
    });
    expect(await triage({ ...request, labels: ['question'] })).toMatchObject({
      listed: false,
      silence: 'skip_labels in .github/hunch.yml',
    });
  });

  it.each([
    [search, { query: undefined }, 'no query'],
    [search, { query: 'cart', level: 'class' }, 'level is class'],
    [search, { query: 'cart', top: 101 }, 'from 1 to 100'],
    [triage, { title: 'Cart', labels: 'bug' }, 'labels is no list'],
    [triage, { title: 'Cart', issues: '/no/such/file' }, '/no/such/file'],
  ])('refuses a mistake in case %#', async (call, request, cause) => {
    await expect(call({ ...shop, ...request })).rejects.toMatchObject({
      name: 'UserError',
      message: expect.stringContaining(cause),
    });
  });

  const shop = where(repoWith(SHOP));
  it.each([
    [{ title: undefined }, 'no title'],
    [{ body: 3 }, 'body is no string'],
    [{ author: {} }, 'author is no string'],
    [{ top: 0 }, 'top is 0'],
    [{ top: 1.5 }, 'top is 1.5'],
    [{ rev: 7 }, 'rev is no string'],
    [{ rev: 'absent' }, 'no commit "absent"'],
    [{ repo: '/no/such/folder' }, 'does not exist'],
  ])('refuses %j', async (mistake, cause) => {
    const call = rank({ ...shop, ...INVOICE_ISSUE, ...mistake } as RankRequest);
    await expect(call).rejects.toBeInstanceOf(UserError);
    await expect(call).rejects.toThrow(cause);
  });
});
