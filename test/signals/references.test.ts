import { beforeAll, expect, it } from 'vitest';
import { creditOf, openCorpus, repoWith, type TestCorpus } from '../support/corpus.js';

const COMMITS = {
  'thread.py': 'Round totals (#256)',
  'key.py': 'SHOP-256: Keep the basket',
  'standards.py': 'Use SHA-256, UTF-16, ISO-8601 and CVE-2021-44228',
  'others.py': 'Merge #16, #8601, #2021 and #22',
};
const PATHS = [...Object.keys(COMMITS), 'fixed.py'];
const pastFixes = [{ id: '#256', title: 'Totals', body: null, author: null, files: ['fixed.py'] }];
let shop: TestCorpus;

beforeAll(async () => {
  const repo = repoWith(Object.fromEntries(PATHS.map((path) => [path, 'def pay(): pass\n'])));
  for (const [path, message] of Object.entries(COMMITS))
    repo.commit({ [path]: 'def pay(): return 1\n' }, { message });
  shop = await openCorpus(repo);
});

async function creditedFor(body: string) {
  const ranking = await shop.rank({ title: 'pay fails', body }, { pastFixes });
  return PATHS.filter((path) => creditOf(ranking, path, 'references').length > 0);
}

it.each(['#256.', 'GH-256', 'PR-256', '#255-#256'])('reads %s as a thread', async (cited) => {
  expect(await creditedFor(`Since ${cited}`)).toEqual(['thread.py', 'fixed.py']);
});

it("does not take a tracker's key for the pull request with its number", async () => {
  expect(await creditedFor('Since SHOP-256')).toEqual(['key.py', 'fixed.py']);
});

it.each([
  'SHA-256',
  'AES-256-GCM',
  'UTF-16',
  'ISO-8601',
  'CVE-2021-44228',
  'the model XR-256',
  'JDK-16',
  'UBUNTU-22.04',
  'build #16.2',
  'the colour #000256',
  'the kernel #22-Ubuntu',
])('reads no thread in %s', async (text) => {
  expect(await creditedFor(`It happens with ${text} alone`)).toEqual([]);
});
