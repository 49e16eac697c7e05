import { existsSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { GitRepository } from '../../../src/git/repository.js';
import { releasesIn } from '../../../src/rank/suspects/releases.js';
import { INVOICE_ISSUE, openCorpus } from '../../support/corpus.js';
import { shopWithRegression } from '../../support/regression.js';

/** Dates every fresh change of the tags back, each time to another second. */
let settledAt = 0;
function letTagsSettle({ directory }: { directory: string }) {
  settledAt++;
  for (const name of ['packed-refs', 'refs/tags', 'refs/tags/shop']) {
    const place = join(directory, name);
    if (existsSync(place) && statSync(place).mtimeMs > 1e9) utimesSync(place, settledAt, settledAt);
  }
}

it('reads no tag, commit or patch again for another range among the same commits', async () => {
  const { repo, culprit } = shopWithRegression();
  const { rank } = await openCorpus(repo);
  letTagsSettle(repo);
  await rank({ ...INVOICE_ISSUE, body: 'It worked in 2.3.1.' });
  const run = vi.spyOn(GitRepository.prototype, 'run');
  const lines = vi.spyOn(GitRepository.prototype, 'lines');
  const { suspects } = await rank({ ...INVOICE_ISSUE, body: 'This is a regression in 2.4.' });
  expect(suspects[0]!.commit).toBe(culprit);
  expect(run.mock.calls.map(([[command]]) => command)).toEqual(['rev-parse']);
  expect(lines).not.toHaveBeenCalled();
});

it('notices tags that are made, moved and deleted, loose or packed', async () => {
  const { repo, good, bad } = shopWithRegression();
  const repository = new GitRepository(repo.directory);
  const commitOfTag = async () => {
    letTagsSettle(repo);
    return (await releasesIn(repository)).find(({ name }) => name === 'shop/v3.0')?.commit;
  };
  expect(await commitOfTag()).toBeUndefined();
  repo.git('tag', 'shop/v3.0', good);
  expect(await commitOfTag()).toBe(good);
  repo.git('tag', '--force', 'shop/v3.0', bad);
  expect(await commitOfTag()).toBe(bad);
  repo.git('pack-refs', '--all');
  expect(await commitOfTag()).toBe(bad);
  repo.git('tag', '--delete', 'shop/v3.0');
  expect(await commitOfTag()).toBeUndefined();
});

it("counts what it keeps toward the index's memory, which the App bounds", async () => {
  const { corpus, rank } = await openCorpus(shopWithRegression().repo);
  await rank(INVOICE_ISSUE);
  const sizes = [corpus.memoryBytes];
  for (const suspects of [false, true]) {
    await rank({ ...INVOICE_ISSUE, body: 'It worked in 2.3.1.' }, { suspects });
    expect(corpus.memoryBytes).toBeGreaterThan(sizes.at(-1)!);
    sizes.push(corpus.memoryBytes);
  }
});
