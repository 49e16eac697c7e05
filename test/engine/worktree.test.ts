import { beforeAll, describe, expect, it } from 'vitest';
import { open, rank, search } from '../../src/index.js';
import { TestCheckout } from '../support/checkout.js';
import { hunchProcess } from '../support/cli.js';
import { INVOICE_ISSUE, pathsOf, repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory, type TestRepo } from '../support/git-repo.js';

const REFUND = { 'shop/refund.py': 'def refund_payment(order):\n    bank.reverse(order)\n' };
const title = 'refund_payment reverses twice';
const dataDirectory = temporaryDirectory();
let shop: TestRepo;
beforeAll(() => void (shop = repoWith(SHOP)));

describe('asking for the working tree', () => {
  it('shows uncommitted code, config and owners, and only when asked', async () => {
    const checkout = TestCheckout.of(shop).save({
      ...REFUND,
      '.github/hunch.yml': 'owners: true\nignore_paths: [shop/cart.py]\n',
      CODEOWNERS: 'shop/ @payments\n',
    });
    // Hunch's own files must not count as the user's.
    const repository = await open({
      repo: checkout.pathOf('shop'),
      dataDirectory: checkout.pathOf('data'),
    });
    const triage = await repository.triage({ title, worktree: true });
    expect(triage.files[0]).toMatchObject({ path: 'shop/refund.py', symbol: 'refund_payment' });
    expect(triage.owners.code_owners).toEqual(['payments']);
    expect(pathsOf(triage).filter((path) => /^data|cart/.test(path))).toEqual([]);
    expect(pathsOf(await repository.rank({ title, worktree: true }))[0]).toBe('shop/refund.py');
    expect(pathsOf(await repository.rank({ title }))).not.toContain('shop/refund.py');
    const found = await repository.search({ query: 'order', path: './ref*', worktree: true });
    expect(found).toMatchObject({ commits: [shop.head], results: [{ path: 'shop/refund.py' }] });
    repository.close();
  });

  it('is refused, with the cause, for a bare repository or another revision', async () => {
    const request = { ...INVOICE_ISSUE, repo: shop.directory, dataDirectory, worktree: true };
    await expect(rank(request)).rejects.toThrow('bare or remote, so it has no working tree');
    await expect(rank({ ...request, rev: 'main' })).rejects.toThrow('laid over HEAD');
    await expect(search({ query: 'cart', worktree: 'no' as never })).rejects.toThrow('worktree is');
  });

  it('has a flag on the command line, for processes that share an index', async () => {
    const { directory: cwd } = TestCheckout.of(shop).save(REFUND);
    const outputs = await Promise.all([
      hunchProcess(['rank', '--title', title, '--worktree'], { cwd }),
      hunchProcess(['search', 'order', '--path', `${cwd}/shop`, '--worktree'], { cwd }),
    ]);
    for (const { stdout } of outputs) expect(stdout).toMatch(/shop\/refund\.py:1 +refund_payment/);
  });
});
