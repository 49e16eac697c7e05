import { repoWith, SHOP } from './corpus.js';

export const CULPRIT_SUBJECT = 'Use floor for speed, as @ada asked (#12)';
export const invoiceWith = (rounding: string) =>
  `${SHOP['shop/invoice.py'].replace('math.floor', rounding)}\n\ndef format_heading(customer):\n    return 'Dear ' + customer.name\n`;

/** A shop whose rounding was right in v2.3.1, and broke before v2.4.0. */
export function shopWithRegression() {
  const repo = repoWith({ ...SHOP, 'shop/invoice.py': invoiceWith('round') });
  const edit = (path: keyof typeof SHOP, line: string, message: string) =>
    repo.commit({ [path]: `${SHOP[path]}${line}\n` }, { message });
  const good = edit('shop/cart.py', 'LIMIT = 9', 'Limit the basket');
  repo.git('tag', 'v2.3.1', good);
  edit('shop/mailer.py', 'RETRIES = 3', 'Retry the delivery of mail');
  const culprit = repo.commit(
    { 'shop/invoice.py': invoiceWith('math.floor') },
    { message: CULPRIT_SUBJECT },
  );
  const greeting = repo.commit(
    { 'shop/invoice.py': invoiceWith('math.floor').replace('Dear', 'Hello') },
    { message: 'Greet less formally' },
  );
  const bad = edit('README.md', 'Welcome.', 'Welcome the reader');
  repo.git(
    '-c',
    'user.name=m',
    '-c',
    'user.email=m@example.com',
    'tag',
    '-am',
    'Release',
    'v2.4.0',
    bad,
  );
  edit('shop/cart.py', 'LIMIT = 99', 'Allow a larger basket');
  return { repo, good, culprit, greeting, bad };
}
