import { expect, it } from 'vitest';
import { INVOICE_ISSUE, openCorpus, repoWith, SHOP } from '../support/corpus.js';

it('names the commits and fixes that are like the issue, by the paths of today, and no others', async () => {
  const repo = repoWith({ ...SHOP, 'shop/invoice.py': null, 'invoice.py': 'total = 0\n' });
  const subject = 'Keep the cents of an invoice';
  const id = repo.commit({ 'invoice.py': SHOP['shop/invoice.py'] }, { message: subject });
  repo.commit({ 'invoice.py': null, 'shop/invoice.py': SHOP['shop/invoice.py'] });
  repo.commit({ 'shop/mailer.py': 'pass\n' }, { message: 'Stop sending mail' });
  const fix = { body: null, author: null, files: ['invoice.py'] };
  const pastFixes = [
    { ...fix, id: '#1', title: 'Mail arrives twice' },
    { ...fix, id: '#2', ...INVOICE_ISSUE },
  ];
  const { precedents } = await (await openCorpus(repo)).rank(INVOICE_ISSUE, { pastFixes });
  expect(precedents).toEqual({
    fixes: [{ id: '#2', title: INVOICE_ISSUE.title, files: ['shop/invoice.py'] }],
    commits: [{ id, title: subject, files: ['shop/invoice.py'] }],
  });
});
