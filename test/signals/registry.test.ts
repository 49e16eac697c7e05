import { beforeAll, describe, expect, it } from 'vitest';
import { shippedPrior } from '../../src/rank/prior.js';
import { examine } from '../../src/rank/rank-issue.js';
import { SIGNALS } from '../../src/signals/registry.js';
import { bookshop } from '../support/bookshop.js';
import { openCorpus } from '../support/corpus.js';

const repo = bookshop();
const pastFixes = [1, 2].map((number) => ({
  id: `#7${number}`,
  title: 'The export is garbled',
  body: 'Exported spreadsheets show garbled accents.',
  author: 'reporter',
  files: ['shop/fileio.py'],
}));
let look;

beforeAll(async () => {
  const { corpus, index } = await openCorpus(repo);
  await index();
  look = (issue) => examine(corpus.snapshot(), { repo: 'acme/shop', ...issue }, { pastFixes });
});

/** For each signal: a body, the file that it favours, its reason, and any title. */
const EXAMPLES = {
  permalink: [
    'See https://github.com/acme/shop/blob/main/shop/clock.py#L2',
    'shop/clock.py',
    'linked from the issue',
  ],
  trace: [
    'Traceback (most recent call last):\n  File "/srv/shop/clock.py", line 2, in stamp\nOSError',
    'shop/clock.py',
    'innermost frame of the stack trace',
  ],
  'file-name': ['It is in shop/clock.py I think', 'shop/clock.py', 'the issue gives its path'],
  symbols: ['`add_tax` is off', 'shop/pricing.py', 'defines `add_tax`'],
  quotes: [
    'ValueError: quantity must be a positive whole number',
    'shop/basket.py',
    'has a string that the issue quotes',
  ],
  references: [
    `Since ${repo.commits[1].slice(0, 9)}`,
    'shop/shipping.py',
    `changed by \`${repo.commits[1].slice(0, 7)}\`, which the issue cites`,
  ],
  text: ['parcel', 'shop/shipping.py', 'matches `parcel`'],
  semantic: ['parcel postage zones', 'shop/shipping.py', "its vocabulary is close to the issue's"],
  commits: ['A fix for midnight', 'shop/clock.py', 'changed by 2 similar commits'],
  'past-fixes': [
    'Exported spreadsheets are garbled',
    'shop/fileio.py',
    'changed by 2 similar fixes',
  ],
  neighbours: ['Copies in the basket', 'shop/pricing.py', 'imported by `basket.py`'],
  folder: ['Searches of titles', 'shop/catalogue/search.py'],
  recency: ['Anything', 'shop/pricing.py', 'changed within a day of the latest commit'],
  author: ['Anything', 'shop/fileio.py', 'changed to fix 2 earlier issues by this author'],
  kind: ['', 'docs/install.md', undefined, 'Typo in the docs'],
};
const BYSTANDER = 'tests/test_basket.py';

describe.each(SIGNALS.map((signal) => [signal.name, signal]))('%s', (name, signal) => {
  it('sets its file apart, and says why', async () => {
    const [body, path, reason, title = 'Trouble'] = EXAMPLES[name];
    const { inquiry, evidence } = await look({ title, body, author: 'reporter' });
    const { features, values, paths } = evidence;
    const exceeds = (at) =>
      values[paths.indexOf(path) * features.length + at] >
      values[paths.indexOf(BYSTANDER) * features.length + at];
    expect(features.some((feature, at) => feature.startsWith(`${name}.`) && exceeds(at))).toBe(
      true,
    );
    expect(signal.reason?.(inquiry, inquiry.snapshot.paths.positions.get(path))).toBe(reason);
  });

  it('measures finite numbers for an empty issue', async () => {
    const { inquiry } = await look({ title: '', body: null, author: null });
    const { scores, values } = signal.measure(inquiry);
    const numbers = Object.values({ ...scores, ...values }).flatMap((measure) =>
      inquiry.candidates.map(measure),
    );
    expect(numbers.length).toBeGreaterThan(0);
    expect(numbers.every(Number.isFinite)).toBe(true);
  });
});

it('has exactly the features that the shipped prior weighs', async () => {
  const { evidence } = await look({ title: 'Anything' });
  // An issue that gives a range of versions has a few more.
  const features = Object.keys(shippedPrior().weights).filter((name) => !name.startsWith('range.'));
  expect(features).toEqual(evidence.features);
});

it('credits the fix of an issue that is cited by number', async () => {
  const { inquiry } = await look({ title: 'Again', body: 'Like #72, not like other/project#41.' });
  const reasonFor = (path) =>
    SIGNALS.find(({ name }) => name === 'references').reason(
      inquiry,
      inquiry.snapshot.paths.positions.get(path),
    );
  expect(reasonFor('shop/fileio.py')).toBe('changed for `#72`, which the issue cites');
  expect(reasonFor('shop/shipping.py')).toBeUndefined();
});

it('does not call a commit similar for one stray word', async () => {
  const { inquiry } = await look({ title: 'The logo is blurred', body: 'I saw it at midnight.' });
  const clock = inquiry.snapshot.paths.positions.get('shop/clock.py');
  expect(SIGNALS.find(({ name }) => name === 'commits').reason(inquiry, clock)).toBeUndefined();
});

it.each([
  ['references', 'Since GH-41', 'shop/shipping.py', 'changed for `#41`, which the issue cites'],
  [
    'references',
    'https://github.com/acme/shop/pull/41',
    'shop/shipping.py',
    'changed for `#41`, which the issue cites',
  ],
  ['references', 'https://github.com/other/shop/pull/41', 'shop/shipping.py', undefined],
  ['references', 'It fails on the model XR-41', 'shop/shipping.py', undefined],
  ['references', 'It fails with RFC-72', 'shop/fileio.py', undefined],
  [
    'file-name',
    'It is in shop/clock.pyc I think',
    'shop/clock.py',
    'the issue names `shop/clock.pyc`',
  ],
])('%s claims no more for "%s" than the issue says', async (signal, body, path, reason) => {
  const { inquiry } = await look({ title: 'Again', body });
  const file = inquiry.snapshot.paths.positions.get(path);
  expect(SIGNALS.find(({ name }) => name === signal).reason(inquiry, file)).toBe(reason);
});
