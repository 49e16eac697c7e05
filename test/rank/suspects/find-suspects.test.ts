import { expect, it } from 'vitest';
import { isReformatting } from '../../../src/rank/suspects/reformatting.js';
import type { Ranking } from '../../../src/rank/types.js';
import { INVOICE_ISSUE, openCorpus, pathsOf, repoWith, SHOP } from '../../support/corpus.js';
import { CULPRIT_SUBJECT, invoiceWith, shopWithRegression } from '../../support/regression.js';

const REGRESSION = { ...INVOICE_ISSUE, body: 'The amount is rounded down. It worked in 2.3.1.' };
const suspectsIn = async (repo: { directory: string }, issue = REGRESSION) =>
  (await (await openCorpus(repo)).rank(issue)).suspects;

it('puts the commit to the likely function before a newer one to its file', async () => {
  const { repo, culprit } = shopWithRegression();
  expect((await suspectsIn(repo))[0]).toEqual({
    commit: culprit,
    subject: CULPRIT_SUBJECT,
    reasons: expect.arrayContaining(['changed `round_total` in `shop/invoice.py`']),
  });
});

it('takes the numbers of a trace for no pull requests', async () => {
  const trace = '#0 0x7f in abort ()\n#12 0x7f in main ()';
  const body = `${REGRESSION.body} It stops at frame #0.\n\n${trace}`;
  const suspects = await suspectsIn(shopWithRegression().repo, { ...REGRESSION, body });
  expect(suspects).not.toEqual([]);
  expect(suspects.flatMap(({ reasons }) => reasons).join()).not.toContain('pull request');
});

it('follows a file that was renamed after the culprit', async () => {
  const { repo, culprit } = shopWithRegression();
  const text = invoiceWith('math.floor').replace('Dear', 'Hello');
  repo.commit({ 'shop/invoice.py': null, 'billing/invoice.py': text }, { message: 'Tidy up' });
  const [first] = await suspectsIn(repo);
  expect([first!.commit, first!.reasons[0]]).toEqual([
    culprit,
    'changed `round_total` in `billing/invoice.py`',
  ]);
});

it('counts reformatting, and what blame ignores, for nothing', async () => {
  const { repo, culprit } = shopWithRegression();
  const message = 'Tidy how round_total rounds the cents of an invoice';
  const text = invoiceWith('math.floor').replace('Dear', 'Hello');
  const wrapped = text
    .replace('(amount * 100)', '(\n        amount*100,\n    )')
    .replaceAll("'", '"');
  const reformatted = repo.commit({ 'shop/invoice.py': wrapped }, { message });
  const ignored = repo.commit(
    { 'shop/invoice.py': wrapped.replaceAll('amount', 'total_amount') },
    { message },
  );
  expect((await suspectsIn(repo)).map(({ commit }) => commit)).toContain(ignored);
  repo.commit({ '.git-blame-ignore-revs': `\ufeff# Names\r\n${ignored.toUpperCase()} # why\r\n` });
  const named = (await suspectsIn(repo)).map(({ commit }) => commit);
  expect(named[0]).toBe(culprit);
  expect(named.filter((id) => id === reformatted || id === ignored)).toEqual([]);
});

it.each([
  ['a.js', ['-f(a, b);', '+f(', '+  a,', '+  b,', '+)'], true],
  ['a.py', [' if a:', '-  b()', '+    b()'], true],
  ['a.py', [' if a:', '     b()', '-    c()', '+c()'], false],
  ['a.js', ["-join(' ')", "+join('')"], false],
  ['logo.png', [], false],
])('tells whether a change to %s is reformatting: %j', (path, lines, expected) => {
  expect(isReformatting({ path, heading: '', lines })).toBe(expected);
});

it.each([
  [
    "a bot's bump of what the issue names",
    'Bump decimalkit from 1.0.0 to 2.0.0',
    'decimalkit drops cents',
    'the issue names',
  ],
  [
    'an update that only its diff explains',
    'Update dependencies',
    'decimalkit drops cents',
    'the issue names',
  ],
  [
    'a bump of what the likely file imports',
    'Update dependencies',
    INVOICE_ISSUE.title,
    '`shop/invoice.py` imports',
  ],
])('suspects %s', async (_, message, title, why) => {
  const requirements = (decimalkit: number, smtp: number) => ({
    'requirements.txt': `decimalkit==${decimalkit}.0.0\n\n\n\n\nsmtp==${smtp}.0.0\n`,
  });
  const repo = repoWith({
    ...SHOP,
    ...requirements(1, 1),
    'shop/invoice.py': `import decimalkit\n${SHOP['shop/invoice.py']}`,
  });
  repo.git('tag', 'v2.3.1', repo.head);
  const bump = repo.commit(requirements(2, 1), { message, author: 'dependabot[bot]' });
  repo.commit(requirements(2, 2), { message: 'Bump smtp from 1.0.0 to 2.0.0' });
  repo.commit(
    { 'shop/cart.py': `${SHOP['shop/cart.py']}LIMIT = 9\n` },
    { message: 'Limit the basket' },
  );
  const [first] = await suspectsIn(repo, { ...REGRESSION, title });
  expect([first!.commit, first!.reasons[0]]).toEqual([
    bump,
    `updated \`decimalkit\`, which ${why}`,
  ]);
});

it("reads a pull request's description, and heeds an issue that mentions it", async () => {
  const { repo } = shopWithRegression();
  const merge = (branch: string, number: number, description: string) => {
    const files = { [`shop/${branch}.py`]: `${branch} = 1\n` };
    const own = repo.commit(files, { branch, parents: [repo.head], message: 'Work' });
    const message = `Merge pull request #${number} from a/${branch}\n\n${description}`;
    repo.commit(files, { parents: [repo.head, own], message });
    return own;
  };
  const [first, second] = [
    merge('one', 31, 'Cache the exchange rates of currencies'),
    merge('two', 32, 'Other'),
  ];
  const about = (title: string) => suspectsIn(repo, { title, body: 'It worked in 2.4.0.' });
  expect((await about('Exchange rates of currencies are stale'))[0]!.commit).toBe(first);
  expect((await about('Stale values, perhaps by #32'))[0]).toMatchObject({
    commit: second,
    reasons: expect.arrayContaining(['the issue mentions its pull request']),
  });
});

it('lifts the file of the commit behind a regression in 2.8, although that rewrote the manual', async () => {
  const files = (pathOf: (at: number) => string, text: (at: number) => string) =>
    Object.fromEntries(Array.from({ length: 37 }, (_, at) => [pathOf(at), text(at)]));
  const command = (at: number) =>
    `func command${at}() {\n\t${at < 4 ? 'connect(cluster, config)' : 'list(cluster)'}\n}\n`;
  const manual = (text: string) =>
    files(
      (at) => `docs/page${at}.md`,
      () => text,
    );
  const settings = (line: string) => ({ 'pkg/settings.go': `func addFlags() {\n\t${line}\n}\n` });
  const repo = repoWith({
    ...files((at) => `cmd/command${at}.go`, command),
    ...manual('Options\n'),
    ...settings('flag(home)'),
  });
  repo.git('tag', 'v2.7.2', repo.head);
  const culprit = repo.commit(
    { ...settings('flag(home, path)'), ...manual('More options\n') },
    { message: 'Add a kubeconfig flag' },
  );
  repo.git('tag', 'v2.8.0', repo.commit({ VERSION: '2.8.0\n' }));
  repo.commit(
    files(
      (at) => `cmd/command${at}.go`,
      (at) => `${command(at)}// Licence\n`,
    ),
  );

  const { rank } = await openCorpus(repo);
  const title = 'Fails to connect to the cluster with a merged config';
  const about = (body: string) => rank({ title, body: `KUBECONFIG has two. ${body}` }, { top: 50 });
  const placeIn = (ranking: Ranking) => pathsOf(ranking).indexOf('pkg/settings.go') + 1;
  expect(placeIn(await about('This is a regression.'))).toBeGreaterThan(37);
  const ranking = await about('This is a regression in 2.8.');
  expect(placeIn(ranking)).toBeLessThanOrEqual(10);
  expect(ranking.files[placeIn(ranking) - 1]!.reasons).toContain(
    'changed in the 2 commits from `v2.7.2` to `v2.8.0`',
  );
  expect(ranking.suspects[0]!.commit).toBe(culprit);
});
