import { expect, it } from 'vitest';
import type { OpenIssue } from '../../../src/rank/fixed/types.js';
import { INVOICE_ISSUE, repoWith, SHOP } from '../../support/corpus.js';
import { userSettings, withEngine } from '../../support/engine.js';
import type { TestRepo } from '../../support/git-repo.js';

const OPENED = '2024-03-01T00:00:00Z';
const MENDED = { 'shop/invoice.py': SHOP['shop/invoice.py'].replace('math.floor', 'round') };
const FIX = 'Keep round_total from losing cents of an invoice';
const MAIL_ISSUE = { title: 'The receipt is mailed twice', number: 8 };

function shop() {
  const repo = repoWith(SHOP);
  const edit = (path: keyof typeof SHOP, message: string, date?: string) =>
    repo.commit({ [path]: `${SHOP[path]}# ${message}\n` }, { message, date });
  edit('shop/cart.py', 'Limit the basket');
  edit('README.md', 'Welcome the reader', '2024-03-02T00:00:00Z');
  return { repo, edit };
}

function fixesOf(repo: TestRepo, ...texts: (Partial<OpenIssue> & { title: string })[]) {
  return withEngine(repo.directory, userSettings(), (engine) =>
    engine.at({}, async (tree) => {
      const issues = [];
      for (const text of texts) {
        const { files } = await engine.rankIn(tree, undefined, text);
        issues.push({ number: 7, createdAt: Date.parse(OPENED), ...text, files });
      }
      return engine.fixingCommitsIn(tree, issues);
    }),
  );
}

it('finds a fix that cites nothing, for its issue alone, and only if it came later', async () => {
  const { repo, edit } = shop();
  const commit = repo.commit(MENDED, { message: FIX });
  edit('shop/mailer.py', 'Log the server that delivers');
  const later = { ...INVOICE_ISSUE, createdAt: Date.parse('2024-03-03T12:00:00Z') };
  const [fix, ...others] = await fixesOf(repo, INVOICE_ISSUE, MAIL_ISSUE, later);
  expect(fix).toMatchObject({
    commit,
    subject: FIX,
    reasons: [
      expect.stringMatching(/^its message has .*`round_total`/),
      'changed `shop/invoice.py`',
    ],
  });
  expect(fix!.probability).toBeGreaterThan(0.5);
  expect(others).toEqual([undefined, undefined]);
});

it('takes another change to the same file for no fix', async () => {
  const { repo, edit } = shop();
  edit('shop/invoice.py', 'Print the address of the customer on an invoice');
  expect(await fixesOf(repo, INVOICE_ISSUE)).toEqual([undefined]);
});

it('believes closing words, but no bare mention and no number of another repository', async () => {
  const { repo, edit } = shop();
  const commit = edit('shop/cart.py', 'Tidy up\n\nCloses #7. See #8, and fixes other/project#8.');
  const [closed, mentioned] = await fixesOf(repo, INVOICE_ISSUE, MAIL_ISSUE);
  expect(closed).toMatchObject({ commit, probability: 0.9 });
  expect(closed!.reasons[0]).toBe('says that it fixes this issue');
  expect(mentioned).toBeUndefined();
});

it('forgets a fix that was reverted', async () => {
  const { repo } = shop();
  const commit = repo.commit(MENDED, { message: `${FIX}\n\nFixes #7` });
  repo.commit(SHOP, { message: `Revert "${FIX}"\n\nThis reverts commit ${commit}.` });
  expect(await fixesOf(repo, INVOICE_ISSUE)).toEqual([undefined]);
});

it('names the merge of a branch that is older than the issue, whatever else is asked', async () => {
  const { repo } = shop();
  const options = {
    branch: 'side',
    parents: [repo.git('rev-parse', 'HEAD~2')],
    date: '2024-02-01',
  };
  const own = repo.commit(MENDED, { ...options, message: 'Work' });
  const message = `Merge pull request #30 from a/side\n\n${FIX}`;
  const commit = repo.commit(MENDED, { parents: [repo.head, own], message, date: '2024-03-05' });
  const [alone] = await fixesOf(repo, INVOICE_ISSUE);
  expect(alone).toMatchObject({ commit, subject: FIX });
  expect((await fixesOf(repo, INVOICE_ISSUE, { ...MAIL_ISSUE, createdAt: 0 }))[0]).toEqual(alone);
});
