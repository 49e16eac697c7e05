import { beforeAll, describe, expect, it } from 'vitest';
import { openWorkingTree } from '../../src/corpus/checkout.js';
import type { CorpusOptions } from '../../src/corpus/corpus.js';
import { rankIssue } from '../../src/rank/rank-issue.js';
import { search } from '../../src/search/search.js';
import { TestCheckout } from '../support/checkout.js';
import { INVOICE_ISSUE, openCorpus, pathsOf, repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory, type TestRepo } from '../support/git-repo.js';

const REFUND =
  'def refund_payment(order):\n    """Pays an order back."""\n    bank.reverse(order)\n';
let shop: TestRepo;
beforeAll(() => void (shop = repoWith(SHOP)));

async function opened(checkout: TestCheckout, options?: Partial<CorpusOptions>) {
  const test = await openCorpus(checkout, options);
  const tree = await openWorkingTree(test.repository, checkout.directory, temporaryDirectory());
  const look = async () =>
    test.corpus.at(await tree!.overlay(), async (corpus, summary) => {
      const snapshot = corpus.snapshot();
      const kinds = Object.fromEntries(snapshot.files.map(({ path, kind }) => [path, kind]));
      const [best] = (await search([{ repo: '.', snapshot }], 'refund payment')).results;
      return { snapshot, summary, kinds, best, ranking: await rankIssue(snapshot, INVOICE_ISSUE) };
    });
  return { ...test, look };
}

describe('a corpus with a working tree laid over it', () => {
  it('finds and quotes a saved function, reads only what changed, and stays warm', async () => {
    const checkout = TestCheckout.of(shop);
    const { index, look, corpus } = await opened(checkout);
    await index();
    const committed = corpus.snapshot();
    expect((await look()).snapshot).toBe(committed);

    checkout.save({ 'shop/refund.py': REFUND, 'shop/mailer.py': null, 'blob.py': Buffer.alloc(9) });
    const { best, summary, snapshot, ranking } = await look();
    expect(best).toMatchObject({ path: 'shop/refund.py', symbol: 'refund_payment' });
    expect(best!.excerpt[0]!.text).toBe('def refund_payment(order):');
    expect(summary).toMatchObject({ commit: shop.head, analysed: 2, skipped: { binary: 1 } });
    expect(pathsOf(ranking)).not.toContain('shop/mailer.py');
    checkout.save({ 'shop/refund.py': REFUND });
    expect((await look()).snapshot).toBe(snapshot);
  });

  it('leaves no trace in a later ranking of the commit, even if it came first', async () => {
    const checkout = TestCheckout.of(shop).save({
      'shop/refund.py': REFUND,
      'shop/invoice.py': 'total = 0\n',
    });
    const { look, rank } = await opened(checkout);
    await look();
    expect(await rank(INVOICE_ISSUE)).toEqual(await (await openCorpus(shop)).rank(INVOICE_ISSUE));
  });

  it('searches after a save as a new corpus would', async () => {
    const checkout = TestCheckout.of(shop).save({ 'shop/refund.py': REFUND });
    const { look } = await opened(checkout);
    await look();
    checkout.save({ 'a_first.py': 'def start():\n    pass\n' });
    expect((await look()).best).toEqual((await (await opened(checkout)).look()).best);
  });

  it('keeps the history of a file that was moved', async () => {
    const checkout = TestCheckout.of(shop).save({ 'shop/cart.py': null, 'basket/cart.py': REFUND });
    const { look, subjectsOf } = await opened(checkout);
    await look();
    expect(subjectsOf('basket/cart.py')).toEqual(['Start']);
  });

  it('obeys uncommitted attributes, until they are gone', async () => {
    const checkout = TestCheckout.of(shop);
    const { look } = await opened(checkout);
    await look();
    checkout.save({ '.gitattributes': 'shop/cart.py linguist-generated\n' });
    expect((await look()).kinds['shop/cart.py']).toBe('generated');
    checkout.save({ '.gitattributes': null });
    expect((await look()).kinds['shop/cart.py']).toBe('source');
  });

  it('shares its file with others that want another tree, and follows a commit', async () => {
    const checkout = TestCheckout.of(shop).save({ 'shop/refund.py': REFUND });
    const first = await opened(checkout);
    const second = await opened(checkout, { file: first.file });
    const [one, plain, two] = await Promise.all([
      first.look(),
      second.rank(INVOICE_ISSUE),
      second.look(),
    ]);
    expect(pathsOf(plain)).not.toContain('shop/refund.py');
    expect(pathsOf(one.ranking)).toContain('shop/refund.py');
    expect(two.ranking).toEqual(one.ranking);

    checkout.git('add', '.');
    checkout.git('commit', '--message', 'Add refunds');
    expect((await first.look()).summary).toMatchObject({ analysed: 0, commits: 2, files: 5 });
  });
});
