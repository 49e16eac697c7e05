import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { blamedIn, withoutClues } from '../../../src/eval/suspects/blame.js';
import { shippedPrior } from '../../../src/rank/prior.js';
import { hunch } from '../../support/cli.js';
import { INVOICE_ISSUE } from '../../support/corpus.js';
import { fileWith, jsonLines } from '../../support/engine.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { invoiceWith, shopWithRegression } from '../../support/regression.js';

let args: string[];
let culprit: string;
let fix: string;
const out = () => join(temporaryDirectory(), 'out');
const run = async (...more: string[]) =>
  JSON.parse((await hunch([...more, ...args, '--json'])).stdout);

beforeAll(() => {
  const shop = shopWithRegression();
  const { repo } = shop;
  culprit = shop.culprit;
  const base_commit = repo.head;
  const message = `Keep round_total from losing cents of an invoice\n\nBroken since ${culprit.slice(0, 8)}.`;
  fix = repo.commit({ 'shop/invoice.py': invoiceWith('round') }, { message, date: '2024-02-02' });
  const repos = temporaryDirectory();
  const rows = ['one', 'two'].flatMap((name) => {
    symlinkSync(repo.directory, join(repos, `acme__${name}`));
    const common = { repo: `acme/${name}`, created_at: '2024-02-01T00:00:00Z', base_commit };
    const fixed = {
      outcome: 'fixed',
      files: ['shop/invoice.py'],
      fix_commits: [fix],
      fixed_at: '2024-02-02T00:00:00Z',
    };
    const body = `It worked in 2.3.1. I bisected it to ${culprit}.`;
    return [
      { ...common, ...fixed, id: `${name}-1`, title: INVOICE_ISSUE.title, body },
      { ...common, id: `${name}-2`, title: 'Offer a dark theme', outcome: 'open' },
      { ...common, id: `${name}-3`, title: 'A question', outcome: 'unfixed' },
    ];
  });
  args = ['--cases', fileWith(jsonLines(rows)), '--repos', repos, '--cache', temporaryDirectory()];
});

it('measures suspects over a whole release, with the culprit cut from the text', async () => {
  const file = out();
  expect(await run('eval', '--task', 'suspects', '--out', file)).toMatchObject({
    isLeftOut: true,
    overall: { cases: 2, medianRange: 5, hitAt1: 1, hitAt3: 1 },
    sources: [{ name: 'named by the fix' }],
  });
  expect(JSON.parse(readFileSync(file, 'utf8').split('\n')[0]!)).toMatchObject({
    id: 'one-1',
    culprits: [culprit],
  });
});

it('measures fixes among the fixed and the open issues', async () => {
  const { overall } = await run('eval', '--task', 'fixed');
  expect(overall).toMatchObject({ fixed: 2, open: 2, named: 2, right: 1, found: 1, openNamed: 0 });
});

it('measures the files of the cases that have a range', async () => {
  expect(await run('eval', '--task', 'range')).toMatchObject({ cases: 2, with: { 'hit@1': 1 } });
});

it('fits the weights that ship, and of the prior only those of a range', async () => {
  const fitted = async (model: string) => {
    const file = out();
    await run('train', '--commits', model, '--out', file);
    return JSON.parse(readFileSync(file, 'utf8'));
  };
  const shipped = (name: string) => JSON.parse(readFileSync(`data/${name}.json`, 'utf8'));
  expect(Object.keys(await fitted('suspects'))).toEqual(Object.keys(shipped('suspects')));
  expect(Object.keys((await fitted('fixed')).weights)).toEqual(
    Object.keys(shipped('fixed').weights),
  );
  const { weights } = await fitted('range');
  expect(
    Object.keys(weights).filter(
      (name) => String(weights[name]) !== String(shippedPrior().weights[name]),
    ),
  ).toEqual(['range.changed', 'range.amongFew', 'range.similar']);
});

it.each([
  ['This reverts commit 1a2b3c4d.', [{ id: '1a2b3c4d' }]],
  ['The bug was introduced in https://github.com/acme/shop/pull/12.', [{ pull: '12' }]],
  ['acme/shop#12 broke the build', [{ pull: '12' }]],
  ['Add a regression test for #12, as in other/shop#13', []],
  ['Broken since https://github.com/other/shop/commit/1a2b3c4d', []],
])('reads whom %j blames', (text, expected) => {
  expect(blamedIn(text, 'acme/shop')).toEqual(expected);
});

it('cuts every id, and the number of the pull request', () => {
  expect(withoutClues('At v1-3-g1a2b3c4, after 5d6e7f8a (#12), unlike #120', [12])).toBe(
    'At v1-3-g, after  (), unlike #120',
  );
});
