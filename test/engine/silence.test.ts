import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { triageResultOf } from '../../src/engine/triage-result.js';
import { DAY_MS } from '../../src/support/time.js';
import { bookshop } from '../support/bookshop.js';
import { hunch } from '../support/cli.js';
import {
  fileWith,
  jsonLines,
  userEnvironment,
  userSettings,
  withEngine,
} from '../support/engine.js';
import { TestRepo } from '../support/git-repo.js';

const repo = bookshop();
const trace = (path, symbol) =>
  `\`\`\`\nTraceback (most recent call last):\n  File "${path}", line 3, in ${symbol}\nKeyError: 'NZ'\n\`\`\``;
const OUR_TRACE = { title: 'help', body: trace('/srv/shop/pricing.py', 'add_tax') };
const OUR_FUNCTION = { title: 'apply_discount takes the coupon off twice' };
const PLAIN_REPORT = { title: 'The tax is wrong for my country', body: 'It adds too much.' };
const TEMPLATE = `**Describe the bug**
A clear and concise description of what the bug is.

**To Reproduce**
Steps to reproduce the behavior:
1. Go to '...'
2. Click on '....'
3. Scroll down to '....'
4. See error

**Expected behavior**
A clear and concise description of what you expected to happen.

**Screenshots**
If applicable, add screenshots to help explain your problem.

**Desktop (please complete the following information):**
 - OS: [e.g. iOS]
 - Browser [e.g. chrome, safari]
 - Version [e.g. 22]

**Additional context**
Add any other context about the problem here.`;

function useEngine(options?) {
  let engine: Engine;
  beforeAll(async () => void (engine = await Engine.open(repo.directory, userSettings(), options)));
  afterAll(() => engine.close());
  return async (issue, request?) => triageResultOf(await engine.triage(issue, request));
}

describe('with no history', () => {
  const triage = useEngine();

  it.each([
    [
      /thanks/,
      'Thank you for this great project!',
      'I use it every day and I love it. Keep up the good work!',
    ],
    [
      /advertisement/,
      'Buy cheap books now',
      'Best prices and discounts! Visit https://example.com today.',
    ],
    [/no fault/, 'A joke', 'Two walruses walk into a bar. The bar was low.'],
    [/question/, 'How do I get started?', 'I am new here, and would like to sell books.'],
    [/question/, 'Which licence is this under', null],
    [/question/, 'Is this project still maintained?', ''],
    [/question/, 'How to call add_tax?', 'I want it for my own shop.'],
    [/next to nothing/, 'help', null],
    [/next to nothing/, 'shipping', null],
    [/next to nothing/, '问题', ''],
    [/next to nothing/, '[BUG] Bug report', TEMPLATE],
    [
      /next to nothing/,
      'Bug',
      '### Steps to reproduce\n\n_No response_\n\n### Version\n\n_No response_',
    ],
    [
      /other projects/,
      'KeyError on start',
      trace('/venv/lib/python3.12/site-packages/walrus/core.py', 'load'),
    ],
  ])('lists no files, and says %s: %s', async (reason, title, body) => {
    const { listed, silence, comment, files } = await triage({ title, body });
    expect({ listed, silence, comment }).toEqual({
      listed: false,
      silence: expect.stringMatching(reason),
      comment: null,
    });
    expect(files).not.toEqual([]);
  });

  it.each([
    PLAIN_REPORT,
    OUR_TRACE,
    OUR_FUNCTION,
    { title: 'Postage doubles for islands' },
    { title: 'Postage is wrong for islands', body: TEMPLATE },
    { title: 'Coupons', body: 'An expired coupon is still taken off the total.' },
    { title: 'Why does add_tax crash for New Zealand?', body: 'Thanks for this great project!' },
    { title: 'Allow searching by ISBN', body: 'It would be nice to find books that way.' },
    { title: 'Cheap books get a negative price after a discount', body: 'Please look at it!' },
    { title: '使用 coupon 之后 basket 的总价不对', body: '过期的 coupon 仍然会打折。' },
    { title: 'Der Rabatt wird bei einem coupon doppelt abgezogen' },
  ])('lists files for $title', async (issue) => {
    expect(await triage(issue)).toMatchObject({ listed: true, silence: null });
  });

  it('obeys min_fix_chance to the letter, and lists anything at 0', async () => {
    const thanks = { title: 'Thank you for the discount!' };
    expect((await triage(thanks)).listed).toBe(false);
    expect(
      (await triage(thanks, { overrides: { min_fix_chance: 0, min_confidence: 0 } })).listed,
    ).toBe(true);
    const { silence } = await triage(OUR_TRACE, { overrides: { min_fix_chance: 0.99 } });
    expect(silence).toMatch(/^a fix here has a chance of \d+%, under min_fix_chance/);
  });

  it('obeys min_confidence', async () => {
    const { confidence } = await triage(PLAIN_REPORT);
    const under = (min_confidence) => triage(PLAIN_REPORT, { overrides: { min_confidence } });
    expect((await under(confidence)).listed).toBe(true);
    expect((await under(confidence + 1e-9)).silence).toBe('no file stands out');
  });

  it('lists the files of a question for whoever asks, by command or by label', async () => {
    const question = { title: 'How do I add tax for my country?', labels: ['locate'] };
    const overrides = { only_labels: ['locate'] };
    expect((await triage(question, { overrides })).listed).toBe(false);
    expect((await triage({ ...question, automaticLabels: [] }, { overrides })).listed).toBe(true);
    expect((await triage(question, { requested: true })).comment).toContain(
      'Where the fix probably goes',
    );
  });
});

describe('where issues about tax were never fixed', () => {
  const rows = Array.from({ length: 80 }, (_, at) => ({
    issue_number: at + 1,
    ...(at % 2
      ? { ...PLAIN_REPORT, outcome: 'unfixed', labels: ['legal'] }
      : {
          title: 'Search misses a title',
          body: 'One book is left out.',
          outcome: 'fixed',
          files: [],
          labels: ['search'],
        }),
    created_at: new Date(Date.UTC(2023, 0) + at * DAY_MS).toISOString(),
    closed_at: new Date(Date.UTC(2023, 0) + (at + 0.5) * DAY_MS).toISOString(),
  }));
  const triage = useEngine({ issuesFile: fileWith(jsonLines(rows)) });

  it('gives another one its related issues and labels, but no files', async () => {
    const { listed, silence, fix_chance, labels, related, comment } = await triage(PLAIN_REPORT);
    expect({ listed, labels }).toEqual({ listed: false, labels: ['legal'] });
    expect(silence).toMatch(
      /against 49% for the average issue: earlier issues like it were closed without a fix$/,
    );
    expect(fix_chance).toBeLessThan(0.2);
    expect(related).not.toEqual([]);
    expect(comment).not.toContain('pricing.py');
  });

  it.each([OUR_TRACE.body, '`add_tax` adds too much.'])(
    'still lists files for %j',
    async (body) => {
      const { listed, fix_chance } = await triage({
        ...PLAIN_REPORT,
        body: `${PLAIN_REPORT.body}\n${body}`,
      });
      expect({ listed, isUnlikely: fix_chance < 0.25 }).toEqual({ listed: true, isUnlikely: true });
    },
  );
});

describe('where short reports get fixed, and others are labelled as questions', () => {
  const terse = { title: 'Penguins wander off', body: 'They go north.' };
  const rows = Array.from({ length: 80 }, (_, at) => ({
    issue_number: at + 1,
    ...(at % 2
      ? { ...PLAIN_REPORT, labels: ['question'] }
      : { ...terse, labels: ['Windows support'] }),
    ...{ outcome: at % 4 === 1 ? 'unfixed' : 'fixed', files: [] },
    created_at: new Date(Date.UTC(2023, 0) + at * DAY_MS).toISOString(),
    closed_at: new Date(Date.UTC(2023, 0) + (at + 0.5) * DAY_MS).toISOString(),
  }));
  const triage = useEngine({ issuesFile: fileWith(jsonLines(rows)) });

  it('lets the history overrule the rules', async () => {
    const answer = await triage(terse, { overrides: { min_confidence: 0 } });
    expect(answer).toMatchObject({ silence: null, labels: ['Windows support'] });
  });

  it('lists no files for an issue that it labels as a question', async () => {
    expect(await triage(PLAIN_REPORT)).toMatchObject({
      silence: expect.stringMatching(/^its labels/),
      labels: ['question'],
    });
  });
});

it('lists no files in a repository without code', async () => {
  const notes = new TestRepo();
  notes.commit({
    'README.md': '# Tax\n\nThe tax for each country.\n',
    'rates.md': 'Tax by country.\n',
  });
  const { decision } = await withEngine(notes.directory, userSettings(), (engine) =>
    engine.triage(PLAIN_REPORT),
  );
  expect(decision).toMatchObject({ silence: 'the repository holds no code', comment: undefined });
});

it('prints the reason and the chance', async () => {
  const args = ['triage', '--repo', repo.directory, '--title', 'How do I get started?'];
  const { stdout } = await hunch(args, { env: userEnvironment() });
  expect(stdout).toMatch(
    /^Files: none \(it is a question\)\.\n\nFix chance: \d+% \(\d+% for the average issue\)\n/,
  );
});
