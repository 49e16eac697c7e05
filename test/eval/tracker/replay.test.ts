import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { DAY_MS } from '../../../src/support/time.js';
import { bookshop, writeCases } from '../../support/bookshop.js';
import { hunch } from '../../support/cli.js';
import { fileWith } from '../../support/engine.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { labelledIssues } from '../../support/made-up-issues.js';

const repos = temporaryDirectory();
const repo = bookshop(join(repos, 'acme__shop'));
bookshop(join(repos, 'acme__outlet'));
const env = { HUNCH_DATA_DIR: temporaryDirectory() };

const day = (count) => new Date(Date.UTC(2024, 0, 1) + count * DAY_MS).toISOString();
const row = (number, opened, fields = {}) => ({
  ...{ id: `shop-${number}`, issue_number: number, repo: 'acme/shop', base_commit: repo.head },
  ...{ title: 'The tax is wrong for my country', body: 'It adds too much.', author: 'reporter' },
  created_at: day(opened),
  ...fields,
});
const fixedOn = (closed, fixed = closed) => ({
  ...{ outcome: 'fixed', closed_at: day(closed), fixed_at: day(fixed) },
  files: ['shop/shipping.py'],
});
const unfixedOn = (closed) => ({ outcome: 'unfixed', closed_at: day(closed) });

async function replay(rows, ...flags) {
  const out = join(temporaryDirectory(), 'out.jsonl');
  const args = ['--cases', writeCases(rows), '--repos', repos, '--out', out, '--json', ...flags];
  const { stdout, stderr, code } = await hunch(['eval', '--task', 'tracker', ...args], { env });
  if (code !== 0) return { stderr, code };
  const lines = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { result: JSON.parse(stdout), lines, stderr, code };
}

describe('an issue that opens on day 10', () => {
  const answerAfter = async (earlier, own = {}, ...flags) =>
    (await replay([row(1, 1, earlier), row(2, 10, own), row(3, 40)], ...flags)).lines[1];
  let unaware;
  beforeAll(async () => void (unaware = await answerAfter({})));

  it('learns from an issue that had closed', async () => {
    const [fixed, unfixed] = [await answerAfter(fixedOn(5)), await answerAfter(unfixedOn(5))];
    expect(fixed.fix_chance).toBeGreaterThan(unaware.fix_chance);
    expect(unfixed.fix_chance).toBeLessThan(unaware.fix_chance);
    const chance = ({ files }) => files.find(({ path }) => path === 'shop/shipping.py').probability;
    expect(chance(fixed)).toBeGreaterThan(chance(unaware));
  });

  it.each([
    ['a later fix', fixedOn(11)],
    ['a fix whose issue was still open', fixedOn(11, 5)],
    ['a later close', unfixedOn(11)],
    ['a close at the same instant', unfixedOn(10)],
    ['an unclear outcome', { outcome: 'unclear', closed_at: day(5) }],
  ])('learns nothing from %s', async (_, earlier) => {
    expect(await answerAfter(earlier)).toEqual(unaware);
  });

  it('does not see the files of a fix that landed after its issue closed', async () => {
    expect((await answerAfter(fixedOn(5, 11))).files).toEqual(unaware.files);
  });

  it('sees nothing of its own ending', async () => {
    const ending = { labels: ['question'], assignees: ['owner'], duplicate_of: 'shop-1' };
    expect(await answerAfter({}, { ...fixedOn(10), ...ending })).toEqual(unaware);
    expect(await answerAfter({}, { ...unfixedOn(10), ...ending })).toEqual(unaware);
  });

  it('meets the labels that it arrives with', async () => {
    expect(unaware.listed).toBe(true);
    expect((await answerAfter({}, { labels_on_arrival: ['question'] })).listed).toBe(false);
  });

  it('learns nothing at all with --no-learn', async () => {
    expect(await answerAfter(fixedOn(5), {}, '--no-learn')).toEqual(unaware);
  });
});

it('knows labels only after a week, or from the close', async () => {
  const rowsOf = (fields) =>
    labelledIssues(46).map(({ id, ...issue }) =>
      id < 46 ? row(id, id / 100, { ...issue, ...fields }) : row(id, 5, issue),
    );
  const added = async (rows) => (await replay(rows)).lines.at(-1).labels;
  expect(await added(rowsOf({}))).toEqual([]);
  expect(await added(rowsOf(unfixedOn(4)))).toEqual(['bug']);
  const late = rowsOf({});
  late.at(-1).created_at = day(8);
  const { result, lines } = await replay(late);
  expect(lines.at(-1).labels).toEqual(['bug']);
  expect(result.laterHalf.labels).toMatchObject({ applied: 1, precision: 1, coverage: 1 / 23 });
});

it('scores fixed against unfixed issues, and writes a line for each row in its order', async () => {
  const thanks = { title: 'Thank you for this great project!', body: null };
  const { result, lines } = await replay([
    row(4, 4, { outcome: 'open' }),
    row(1, 1, { ...fixedOn(30), files: ['shop/pricing.py'] }),
    row(2, 2, { ...thanks, ...unfixedOn(30) }),
    row(3, 3, {
      title: 'postage is too high',
      outcome: 'duplicate',
      closed_at: day(30),
      duplicate_of: 'shop-1',
    }),
  ]);
  expect(lines.map(({ id, listed }) => [id, listed])).toEqual([
    ['shop-4', true],
    ['shop-1', true],
    ['shop-2', false],
    ['shop-3', true],
  ]);
  expect(Object.keys(lines[0])).toEqual([
    'id',
    'listed',
    'fix_chance',
    'files',
    'labels',
    'related',
    'duplicate_of',
  ]);
  expect(lines[0].related).toContain('shop-1');
  expect(result.overall).toMatchObject({
    ...{ issues: 4, fixed: 1, unfixed: 2, fixedListed: 1, unfixedSilent: 0.5, tablesRight: 0.5 },
    hits: { 'hit@1': 1 },
    duplicates: { known: 1 },
  });
  expect(result.laterHalf).toMatchObject({ issues: 2, fixed: 0, fixedListed: null });
});

it('counts an issue whose commit is missing, and says so', async () => {
  const { result, lines, stderr } = await replay([
    row(1, 1, { ...fixedOn(2), base_commit: 'f'.repeat(40) }),
  ]);
  expect(lines).toMatchObject([{ listed: false, files: [] }]);
  expect(result.overall.fixedListed).toBe(0);
  expect(stderr).toContain(`issue shop-1 got no files: commit ${'f'.repeat(40)} is missing`);
});

it('tries a configuration', async () => {
  const { lines } = await replay([row(1, 1)], '--config', fileWith('min_fix_chance: 0.99'));
  expect(lines[0].listed).toBe(false);
});

it('neither ignores nor overwrites a configuration', async () => {
  const config = fileWith('min_fix_chance: 0');
  const args = ['eval', '--cases', writeCases([row(1, 1)]), '--repos', repos, '--config', config];
  expect((await hunch(args)).stderr).toContain('Only --task tracker');
  const { stderr } = await hunch([...args, '--task', 'tracker', '--out', config]);
  expect(stderr).toContain('which is an input');
});

it('fits the prior without the tracker that it replays', async () => {
  const trackerOf = (name, fixedShare) =>
    Array.from({ length: 10 }, (_, at) =>
      row(at + 1, at, {
        id: `${name}-${at}`,
        repo: `acme/${name}`,
        ...(at < 10 * fixedShare ? fixedOn(50) : unfixedOn(50)),
      }),
    );
  const firstChance = async (own, other) =>
    (await replay([...trackerOf('shop', own), ...trackerOf('outlet', other)], '--leave-out', '2'))
      .lines[0].fix_chance;
  const chance = await firstChance(0.2, 0.2);
  expect(await firstChance(0.8, 0.2)).toBe(chance);
  expect(await firstChance(0.2, 0.8)).toBeGreaterThan(chance + 0.3);
});

it('writes a prior with hunch train, which needs both outcomes', async () => {
  const out = fileWith('');
  const train = (rows) =>
    hunch(['train', '--fix-chance', '--cases', writeCases(rows), '--repos', repos, '--out', out], {
      env,
    });
  expect((await train([row(1, 1, fixedOn(2))])).stderr).toContain('acme/shop lacks one kind');
  await train([row(1, 1, fixedOn(2)), row(2, 2, { ...unfixedOn(3), body: 'Why? How?' })]);
  const prior = JSON.parse(readFileSync(out, 'utf8'));
  expect(prior.fixRate).toBe(0.5);
  expect(prior.features['prose.questionMark'][0]).toBeLessThan(0);
});

it.each([
  [[row(1, 1, { outcome: 'solved' })], [], /outcome/],
  [[], [], /no issues.*mine --all/],
  [[row(1, 1)], ['--ranker', 'bm25'], /--task files/],
])('refuses what it cannot replay (%#)', async (rows, flags, message) => {
  expect(await replay(rows, ...flags)).toEqual({ code: 2, stderr: expect.stringMatching(message) });
});
