import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readPrior } from '../../../src/eval/prior-file.js';
import { shippedPrior } from '../../../src/rank/prior.js';
import { bookshop, writeCases } from '../../support/bookshop.js';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory } from '../../support/git-repo.js';

const [repos, cache, folder] = [temporaryDirectory(), temporaryDirectory(), temporaryDirectory()];
const repo = bookshop(join(repos, 'acme__shop'));
const base_commit = repo.commit({
  'tests/test_pricing.py': 'def test_one():\n    assert run()\n',
  'tests/test_shipping.py': 'def test_parcel():\n    assert postage(1)\n',
  'tests/parcels.txt': 'postage for a parcel, postage for a parcel\n',
});
const CASES = [
  // No word of this issue is in its test, so BM25 cannot find it.
  ['Coupon discount percentage', 'shop/pricing.py', ['tests/test_pricing.py']],
  ['Postage for a parcel', 'shop/shipping.py', ['tests/test_shipping.py']],
  ['Wrong check digit', 'shop/catalogue/isbn.py', ['tests/test_new.py']],
  ['Orders after midnight', 'shop/clock.py', []],
].map(([title, path, test_files], id) => ({
  id,
  repo: 'acme/shop',
  title,
  created_at: `${2010 + id}-01-01T00:00:00Z`,
  base_commit,
  files: [path],
  test_files,
}));
const common = ['--cases', writeCases(CASES), '--repos', repos, '--cache', cache];

it('scores the tests beside BM25, over the cases whose fix changed one, and writes them', async () => {
  const out = join(folder, 'out.jsonl');
  const { stdout } = await hunch(['eval', ...common, '--out', out]);
  expect(stdout).toContain('for the 3 cases whose fix changed a test');
  expect(stdout).toMatch(/^probit +\S+ +66\.7 +66\.7 /m);
  expect(stdout).toMatch(/^bm25 +0\.0 +33\.3 +33\.3 /m);
  expect(stdout).toMatch(/^bm25-code +33\.3 +33\.3 +33\.3 /m);
  expect(JSON.parse(readFileSync(out, 'utf8').split('\n')[0]).tests).toContainEqual({
    path: 'tests/test_pricing.py',
    probability: expect.any(Number),
  });
});

it('trains the model of tests with the prior', async () => {
  const out = join(folder, 'prior.json');
  await hunch(['train', ...common, '--out', out]);
  const { weights } = readPrior(out).tests;
  expect(Object.keys(weights)).toEqual(Object.keys(shippedPrior().tests.weights));
  expect(weights).not.toEqual(shippedPrior().tests.weights);
  expect(weights.ties).toBeGreaterThan(0);
});

it("reads the release's priors and signal names", async () => {
  const file = join(folder, 'released.json');
  const { weights, embeddingDeviation, calibration } = shippedPrior();
  const retired = { 'translation.lift.share': [1, 0.1], 'feedback.terms.rank': [1, 0.1] };
  writeFileSync(
    file,
    JSON.stringify({ weights: { ...weights, ...retired }, embeddingDeviation, calibration }),
  );
  const without = ['--without', 'translation,feedback.terms'];
  const { stdout } = await hunch(['eval', ...common, '--prior', file, ...without, '--json']);
  const { metrics, tests } = JSON.parse(stdout);
  expect([metrics['hit@1'], tests.rankers.probit['hit@3']]).toEqual([1, 2 / 3]);
});
