import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { syncTracker } from '../../src/engine/sync/sync.js';
import { triage } from '../../src/index.js';
import { formatChance } from '../../src/support/table.js';
import { TestCheckout } from '../support/checkout.js';
import { HUNCH_MAIN } from '../support/cli.js';
import { INVOICE_ISSUE, pathsOf, repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory, type TestRepo } from '../support/git-repo.js';
import { listedPaths, startMcp, type TestMcp } from '../support/mcp.js';

const issue = `${INVOICE_ISSUE.title}\n\n${INVOICE_ISSUE.body}`;
const dataDirectory = temporaryDirectory();
let shop: TestRepo;
let checkout: TestCheckout;
/** One was started in a folder of the checkout. The other, outside any, speaks the newest protocol. */
let inside: TestMcp;
let outside: TestMcp;

beforeAll(async () => {
  shop = repoWith({
    ...SHOP,
    'shop/invoice.py': 'import math\n',
    'tests/test_invoice.py':
      'from shop.invoice import round_total\n\n\ndef test_round_total():\n    assert round_total(1.005)\n',
    '.github/hunch.yml': 'ignore_paths: [shop/mailer.py]\n',
  });
  shop.commit(
    { 'shop/invoice.py': SHOP['shop/invoice.py'] },
    { message: 'Round an invoice to cents' },
  );
  checkout = TestCheckout.of(shop);
  [inside, outside] = await Promise.all([
    startMcp(checkout.pathOf('shop'), dataDirectory),
    startMcp(temporaryDirectory(), dataDirectory, {
      versionNegotiation: { mode: { pin: '2026-07-28' } },
    }),
  ]);
});
afterAll(() => Promise.all([inside, outside].map(({ client }) => client.close())));

describe('hunch mcp', () => {
  it('lists three tools that only read, and says when to use them', async () => {
    const { tools } = await inside.client.listTools();
    expect(
      tools.map(({ name, inputSchema, annotations }) => [
        name,
        inputSchema.required,
        annotations?.readOnlyHint,
      ]),
    ).toEqual([
      ['locate', ['issue'], true],
      ['search_code', ['query'], true],
      ['similar_issues', ['issue'], true],
    ]);
    expect(inside.client.getInstructions()).toContain('Call locate first');
  });

  it('locates the files that a triage lists, with reasons, tests and similar commits', async () => {
    const answer = await inside.call('locate', { issue });
    const expected = await triage({
      ...INVOICE_ISSUE,
      repo: checkout.directory,
      dataDirectory,
      worktree: true,
    });
    expect(listedPaths(answer)).toEqual(pathsOf(expected));
    expect(answer.text).not.toContain('mailer');
    expect(answer.text).toMatch(/^Tests .*\n- tests\/test_invoice\.py \(\d+%\)$/m);
    expect(answer.text).toContain(
      `${realpathSync(checkout.directory)} at commit ${shop.head.slice(0, 12)}`,
    );
    expect(answer.text).toMatch(/^1\. shop\/invoice\.py:4-6 round_total \(\d+%\)$/m);
    expect(answer.text).toContain(expected.files[0]!.reasons[0]);
    expect(answer.text).toContain(
      `- ${shop.head.slice(0, 12)} Round an invoice to cents\n   changed shop/invoice.py`,
    );
  });

  it('finds a function that was saved but not committed, from two servers at once', async () => {
    const request = { query: 'refund payment', repo: checkout.directory };
    const askBoth = () =>
      Promise.all([inside, outside].map(({ call }) => call('search_code', request)));
    checkout.save({ 'shop/refund.py': 'def refund_payment(order):\n    bank.reverse(order)\n' });
    for (const { text } of await askBoth())
      expect(text).toContain(
        '1. shop/refund.py:1-2 refund_payment\n   1: def refund_payment(order):',
      );
    checkout.save({ 'shop/refund.py': null });
    for (const { text } of await askBoth()) expect(text).not.toContain('refund.py');
  });

  it('searches within a path, and says when that matches nothing', async () => {
    const within = (path: string) => inside.call('search_code', { query: 'round total', path });
    expect(listedPaths(await within('../tests'))).toEqual(['tests/test_invoice.py']);
    expect((await within('lib')).text).toContain('No file matches the path "lib"');
  });

  it('reads the HEAD of a bare repository, and reports on the index that the call waits for', async () => {
    const notes: { progress: number; message?: string }[] = [];
    const answer = await outside.call('locate', { issue, repo: shop.directory }, (note) =>
      notes.push(note),
    );
    expect(answer.text).toContain(`at commit ${shop.head.slice(0, 12)}.\n`);
    expect(notes.map(({ message }) => message)).toContain('Reading files: 100%');
    expect(notes.map(({ progress }) => progress)).toEqual(notes.map((_, at) => at + 1));
  });

  it('says how to sync a tracker, and uses one that is synced while it runs', async () => {
    const repo = realpathSync(checkout.directory);
    const advice = await inside.call('similar_issues', { issue });
    expect(advice.text).toContain(`hunch sync --repo ${repo}`);

    const issuesFile = join(temporaryDirectory(), 'issues.jsonl');
    const sync = (...rows: object[]) => {
      const dated = rows.map((row) =>
        JSON.stringify({ created_at: '2024-01-01T12:00:00Z', ...row }),
      );
      writeFileSync(issuesFile, dated.join('\n'));
      return syncTracker(repo, loadSettings({ HUNCH_DATA_DIR: dataDirectory }), { issuesFile });
    };
    const fix = {
      closed_at: '2024-01-04T00:00:00Z',
      files: ['shop/invoice.py'],
      fix_commits: [shop.head],
    };
    await sync(
      { issue_number: 7, ...INVOICE_ISSUE, ...fix },
      { issue_number: 8, title: 'Mail is late' },
    );
    expect((await inside.call('similar_issues', { issue })).text).toMatch(
      RegExp(
        `^- #7 ${INVOICE_ISSUE.title} .*fixed by ${shop.head.slice(0, 12)}.\n +changed shop/invoice.py`,
        'm',
      ),
    );
    const answer = await inside.call('locate', { issue });
    expect(answer.text).toContain(`Similar issues that were fixed:\n- #7 ${INVOICE_ISSUE.title}`);
    const [best] = (await triage({ ...INVOICE_ISSUE, repo, dataDirectory })).files;
    expect(answer.text).toContain(`round_total (${formatChance(best!.probability)})`);

    await sync({ issue_number: 9, title: 'The basket forgets an item' });
    const later = await inside.call('similar_issues', { issue: 'Basket forgets items', top: 1 });
    expect(later.text).toMatch(/- #9 The basket forgets an item \(.+, open\)$/);
  });

  it.each([
    ['locate', {}, 'issue'],
    ['locate', { issue: ' \n' }, 'issue'],
    ['locate', { issue, top: 0 }, 'top'],
    ['locate', { issue, repository: '.' }, 'repository'],
    ['locate', { issue, repo: '/no/such/folder' }, '/no/such/folder does not exist'],
    ['locate', { issue, repo: 'a\0b' }, 'does not exist'],
    ['similar_issues', { issue: 7 }, 'issue'],
    ['search_code', { query: '+ - the' }, 'only symbols'],
    ['search_code', { query: 'cart', path: 'a'.repeat(2000) }, 'path pattern'],
  ])('answers bad arguments to %s with a tool error (%#)', async (name, args, cause) => {
    expect(await inside.call(name, args)).toEqual({
      isError: true,
      text: expect.stringContaining(cause),
    });
  });

  it('asks for a repository when it was started outside one', async () => {
    expect(await outside.call('locate', { issue })).toEqual({
      isError: true,
      text: expect.stringMatching(/is not a git repository.*"repo" argument/),
    });
  });

  it('answers again after its engine was killed', async () => {
    await inside.call('locate', { issue });
    process.kill(Number(execFileSync('pgrep', ['-P', String(inside.pid)])), 'SIGKILL');
    // This call fails if it is sent before the server has heard of the end.
    const { text } = await inside.call('locate', { issue });
    expect(text).toMatch(/engine ended \(SIGKILL\)|shop\/invoice\.py/);
    expect(listedPaths(await inside.call('locate', { issue }))[0]).toBe('shop/invoice.py');
  });

  it('exits with its engine when stdin closes, having printed nothing', async () => {
    const env = { PATH: process.env.PATH, HUNCH_DATA_DIR: temporaryDirectory() };
    const server = spawn(process.execPath, [HUNCH_MAIN, 'mcp', '--repo', shop.directory], { env });
    server.stdin.end();
    // The engine holds the same stderr, so that ends only when both have.
    const ended = await Promise.all([
      text(server.stdout),
      text(server.stderr),
      once(server, 'close'),
    ]);
    expect(ended).toEqual(['', '', [0, null]]);
  });
});
