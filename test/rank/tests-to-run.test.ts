import { beforeAll, expect, it } from 'vitest';
import { shippedPrior } from '../../src/rank/prior.js';
import { INVOICE_ISSUE, openCorpus, repoWith, SHOP, type TestCorpus } from '../support/corpus.js';

const checks = (name: string) => `def test_${name}():\n    assert run()\n`;
const OTHERS = ['login', 'stock', 'refund', 'theme', 'backup', 'locale', 'export', 'upload'];

let shop: TestCorpus;
beforeAll(async () => {
  const repo = repoWith({
    ...SHOP,
    ...Object.fromEntries(OTHERS.map((name) => [`tests/test_${name}.py`, checks(name)])),
    'shop/__init__.py': '',
    'tests/test_invoice.py': checks('one'),
    'tests/test_outbox.py': checks('two'),
    'tests/invoice/__init__.py': '',
    'tests/invoice.png': Buffer.from([0x89, 0x50, 0, 0, 1]),
    'tests/invoice.svg': '<svg><text>round_total loses cents on an invoice</text></svg>',
    'shop/tax/rates.py': 'def look_up_vat(country):\n    return VAT[country]\n',
    'shop/post/rates.py': 'def price_parcel(weight):\n    return ZONES[weight]\n',
    'tests/post/test_rates.py': checks('three'),
    'tests/tax/test_rates.py': checks('three'),
  });
  for (const padding of ['\n', '\n\n', '\n\n\n']) {
    repo.commit({
      'shop/mailer.py': SHOP['shop/mailer.py'] + padding,
      'tests/test_outbox.py': checks('two') + padding,
    });
  }
  shop = await openCorpus(repo);
});

const testsFor = async (issue, options?) =>
  (await shop.rank(issue, options)).tests.map(({ path }) => path);

it.each([
  ['is named after the likely file', INVOICE_ISSUE.title, 'tests/test_invoice.py'],
  ['changes with the likely file', 'send_receipt fails', 'tests/test_outbox.py'],
  ['mirrors its path', 'look_up_vat fails', 'tests/tax/test_rates.py'],
  ['mirrors the other path', 'price_parcel fails', 'tests/post/test_rates.py'],
  ['the issue names', 'tests/test_backup.py is flaky', 'tests/test_backup.py'],
])('puts first the test that %s', async (_, title, path) => {
  expect((await testsFor({ title }))[0]).toBe(path);
});

it('lists at most five, likeliest first, and no hopeless ones', async () => {
  const vague = await shop.rank({ title: OTHERS.join(' ') });
  const chances = vague.tests.map(({ probability }) => probability);
  expect(chances).toHaveLength(5);
  expect(chances).toEqual(chances.toSorted((a, b) => b - a));
  expect((await testsFor({ title: 'send_receipt fails' })).length).toBeLessThan(5);
});

it('never lists an image or an empty file', async () => {
  const body = 'See tests/invoice.png, tests/invoice.svg and tests/invoice/__init__.py.';
  const listed = await testsFor({ ...INVOICE_ISSUE, body });
  expect(listed).toContain('tests/test_invoice.py');
  expect(listed.filter((path) => !path.includes('/test_'))).toEqual([]);
});

it('leaves out what is ignored', async () => {
  const ignore = (path) => path === 'tests/test_invoice.py';
  expect(await testsFor(INVOICE_ISSUE, { ignore })).not.toContain('tests/test_invoice.py');
  expect(await testsFor(INVOICE_ISSUE, { ignore: (path) => path.startsWith('tests/') })).toEqual(
    [],
  );
});

it('names the same tests however many files are asked for', async () => {
  const [one, ten] = [await shop.rank(INVOICE_ISSUE, { top: 1 }), await shop.rank(INVOICE_ISSUE)];
  expect(one.tests).toEqual(ten.tests);
});

it('uses the shipped model with a prior that has none', async () => {
  const prior = { ...shippedPrior(), tests: undefined };
  expect(await testsFor(INVOICE_ISSUE, { prior })).toEqual(await testsFor(INVOICE_ISSUE));
});

it('has no tests for a repository without any, and needs no source file', async () => {
  const plain = await openCorpus(repoWith(SHOP));
  expect((await plain.rank(INVOICE_ISSUE)).tests).toEqual([]);
  const onlyTests = await openCorpus(repoWith({ 'tests/test_login.py': checks('login') }));
  const { tests } = await onlyTests.rank({ title: 'login fails' });
  expect(tests.map(({ path }) => path)).toEqual(['tests/test_login.py']);
});
