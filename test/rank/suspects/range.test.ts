import { beforeAll, expect, it, vi } from 'vitest';
import { GitRepository } from '../../../src/git/repository.js';
import { syncMirror } from '../../../src/git/mirror.js';
import { cloneOf, INVOICE_ISSUE, openCorpus, SHOP } from '../../support/corpus.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { invoiceWith, shopWithRegression } from '../../support/regression.js';

const rankWith = async (repo: { directory: string }, body: string) =>
  (await openCorpus(repo)).rank({ ...INVOICE_ISSUE, body });

let shop: ReturnType<typeof shopWithRegression>;
let rank: (body: string) => ReturnType<typeof rankWith>;
beforeAll(async () => {
  shop = shopWithRegression();
  shop.repo.git('tag', 'widgets@7.0.0', shop.good);
  shop.repo.git('tag', 'widgets@7.1.0', shop.culprit);
  shop.repo.git('tag', 'gadgets@7.0.0', shop.bad);
  shop.repo.git('tag', 'v9.0.0', 'HEAD:README.md');
  const corpus = await openCorpus(shop.repo);
  rank = (body) => corpus.rank({ ...INVOICE_ISSUE, body });
});

it.each([
  ['It worked in v2.3.1 and fails in v2.4.0.', 'v2.3.1', 'v2.4.0', 4],
  ['It worked in 2.3 and fails in 2.4.', 'v2.3.1', 'v2.4.0', 4],
  ['It worked in shop@2.3.1, but not in Shop 2.4.x.', 'v2.3.1', 'v2.4.0', 4],
  ['This is a regression in 2.4.', 'v2.3.1', 'v2.4.0', 4],
  ['It worked in 2.3.1.', 'v2.3.1', null, 5],
  ['It worked in 2.3.1, and fails in 2.5.0-dev.', 'v2.3.1', null, 5],
  ['It worked in widgets@7.0.0 and fails in widgets@7.1.0.', 'widgets@7.0.0', 'widgets@7.1.0', 2],
])('finds the range and its culprit for %j', async (body, good, bad, commits) => {
  const { range, suspects } = await rank(body);
  expect(range).toEqual({ good, bad, commits });
  expect(suspects[0]!.commit).toBe(shop.culprit);
});

it('takes commit ids for versions, and a bisected one for the whole range', async () => {
  const [good, bad, culprit] = [shop.good, shop.bad, shop.culprit].map((id) => id.slice(0, 10));
  expect((await rank(`It worked at ${good} and fails at ${bad}.`)).range).toEqual({
    good: good!.slice(0, 7),
    bad: bad!.slice(0, 7),
    commits: 4,
  });
  const { suspects } = await rank(`It worked in 2.3.1. I bisected it to ${culprit}.`);
  expect(suspects.map(({ commit, reasons }) => [commit, reasons[0]])).toEqual([
    [shop.culprit, 'the only commit in the range'],
  ]);
});

it.each([
  ['is no tag', 'It worked in 1.9 and fails in 5.0.'],
  ["is a dependency's", 'It worked with numpy 2.3.1 and fails with numpy 2.4.0.'],
  ["is a dependency's, in a step", 'It broke when I upgraded lodash from 2.3.1 to 2.4.0.'],
  ['two packages have', 'It worked in 7.0.0.'],
  ['is only the bad one', 'It fails in 2.4.0.'],
  ['is later than the bad one', 'It fails in 2.3.1, but works in 2.4.0.'],
  ['tags a file', 'It worked in 9.0.0.'],
  ['is no commit', 'It worked at 1a2b3c4d5e.'],
])('gives no suspects for a version that %s, and no more features', async (_, body) => {
  const { range, suspects, evidence } = await rank(body);
  expect({ range, suspects }).toEqual({ range: null, suspects: [] });
  expect(evidence.features).toEqual((await rank('')).evidence.features);
});

it('asks git for nothing more where an issue tells of no regression', async () => {
  await rank('');
  const run = vi.spyOn(GitRepository.prototype, 'run');
  await rank('It fails in 2.4.0, at 1a2b3c4.');
  expect(run.mock.calls.map(([[command]]) => command)).toEqual(['rev-parse']);
});

it('suspects only ancestors of the ranked commit', async () => {
  const { repo, culprit } = shopWithRegression();
  repo.git('update-ref', 'refs/heads/main', `${culprit}^`);
  const { range, suspects } = await rankWith(repo, 'Mail worked in 2.3.1 and fails in 2.4.0.');
  expect(range).toMatchObject({ commits: 1 });
  expect(suspects.map(({ subject }) => subject)).toEqual(['Retry the delivery of mail']);
});

it('follows backports on a release branch to their originals', async () => {
  const { repo, good, culprit, greeting } = shopWithRegression();
  const branch = '2.3.x';
  const first = repo.commit(
    { NEWS: '1' },
    { branch, parents: [good], message: '[2.3.x] Greet less formally (#40)' },
  );
  const message = `Speed up\n\n(cherry picked from commit ${culprit})`;
  const second = repo.commit({ 'shop/invoice.py': invoiceWith('math.floor') }, { branch, message });
  repo.git('tag', 'v2.3.2', first);
  repo.git('tag', 'v2.3.3', second);

  const patch = await rankWith(repo, 'It worked in 2.3.2 and fails in 2.3.3.');
  expect(patch.range).toEqual({ good: 'v2.3.2', bad: 'v2.3.3', commits: 1 });
  expect(patch.suspects.map(({ commit }) => commit)).toEqual([culprit]);
  const minor = await rankWith(repo, 'It worked in 2.3.2 and fails in 2.4.0.');
  expect(minor.range).toMatchObject({ commits: 3 });
  expect(minor.suspects.map(({ commit }) => commit)).not.toContain(greeting);
  // Nobody had a patch that came out after 2.4.0.
  expect((await rankWith(repo, 'A regression in 2.4')).range).toMatchObject({ good: 'v2.3.1' });
});

it('sees a tag that is made while the index stays open', async () => {
  const { repo, good } = shopWithRegression();
  const corpus = await openCorpus(repo);
  const issue = { ...INVOICE_ISSUE, body: 'It worked in 1.0.' };
  expect((await corpus.rank(issue)).range).toBeNull();
  repo.git('tag', '1.0', good);
  expect((await corpus.rank(issue)).range).toMatchObject({ good: '1.0' });
});

it("has the tags in the App's mirror, a release branch's too", async () => {
  const { repo, good, culprit } = shopWithRegression();
  repo.git('tag', 'v2.3.2', repo.commit({ NEWS: '' }, { branch: 'old', parents: [good] }));
  const directory = temporaryDirectory();
  await syncMirror({ url: `file://${repo.directory}`, directory, branch: 'main' });
  const { suspects } = await rankWith({ directory }, 'It worked in 2.3.2.');
  expect(suspects[0]!.commit).toBe(culprit);
});

it('says that a shallow clone lacks the range, and only to an issue that needs one', async () => {
  const clone = cloneOf(shop.repo, '--depth=2');
  expect(await rankWith(clone, 'It worked in 2.3.1.')).toMatchObject({
    suspects: [],
    warnings: [expect.stringContaining('git fetch --unshallow --tags')],
  });
  expect((await rankWith(clone, SHOP['README.md'])).warnings).toEqual([]);
});

it('goes by paths and messages in a clone without old blobs', async () => {
  const { suspects } = await rankWith(
    cloneOf(shop.repo, '--filter=blob:none'),
    'It worked in 2.3.1.',
  );
  expect(suspects.map(({ commit }) => commit)).toContain(shop.culprit);
});

it.each([
  ['package.json', '{"author":{"name":"ada"},"name":"tillkit"}'],
  ['package.json', '{\n  "author": {\n    "name": "ada"\n  },\n  "name": "tillkit"\n}'],
  ['setup.py', "setup(name='tillkit', version='2.4.0')"],
])('knows the project by the name in %s: %j', async (path, text) => {
  const { repo } = shopWithRegression();
  repo.commit({ [path]: text });
  expect((await rankWith(repo, 'It worked in tillkit@2.3.1.')).range).toMatchObject({
    good: 'v2.3.1',
  });
});
