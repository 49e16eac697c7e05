import { rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { answerCall, issueOf } from '../../src/mcp/answer-call.js';
import { MAX_ANSWER_BYTES } from '../../src/mcp/answer-text.js';
import { EnginePool } from '../../src/mcp/engine-pool.js';
import type { ToolCall } from '../../src/mcp/tools.js';
import { TestCheckout } from '../support/checkout.js';
import { repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { listedPaths } from '../support/mcp.js';

const SEARCH: ToolCall = { name: 'search_code', query: 'round total', top: 10 };

function openPool(env = {}) {
  const pool = new EnginePool(loadSettings({ HUNCH_DATA_DIR: temporaryDirectory(), ...env }));
  onTestFinished(() => pool.close());
  const ask = (repo: string, call: ToolCall) => answerCall(pool, repo, call, () => undefined);
  const engineFor = (repo: string) =>
    pool.use(
      repo,
      () => undefined,
      async (engine) => engine,
    );
  return { ask, engineFor };
}

describe('an answer', () => {
  it('stays within its size however long the paths are, and grows with top', async () => {
    const folder = `${'請求書'.repeat(20)}/${'accounting/'.repeat(25)}`;
    const files = Array.from({ length: 20 }, (_, at) => [
      `${folder}invoice${at}.py`,
      SHOP['shop/invoice.py'],
    ]);
    const { directory } = repoWith(Object.fromEntries(files));
    const { ask } = openPool();
    for (const call of [SEARCH, { name: 'locate', issue: 'round_total fails', top: 10 } as const]) {
      const answer = await ask(directory, call);
      expect(Buffer.byteLength(answer.text)).toBeLessThanOrEqual(MAX_ANSWER_BYTES);
      expect(listedPaths(answer)[0]).toContain(folder);
      expect(answer.text).toContain('left out for length');
      expect(listedPaths(await ask(directory, { ...call, top: 50 }))).toHaveLength(20);
    }
  });

  it('lets no file name start a line', async () => {
    const { directory } = repoWith({ 'a\n2. b.py': SHOP['shop/invoice.py'] });
    expect(listedPaths(await openPool().ask(directory, SEARCH))).toEqual(['a 2. b.py']);
  });
});

it.each([
  ['Crash\r\n\r\n    at start', 'Crash', '    at start'],
  ['# Crash', 'Crash', ''],
  [
    'Traceback (most recent call last):\n  File "a.py"',
    '',
    'Traceback (most recent call last):\n  File "a.py"',
  ],
  ['x'.repeat(300), 'x'.repeat(256), 'x'.repeat(300)],
])('splits a text into title and body (%#)', (text, title, body) => {
  expect(issueOf(text)).toEqual({ title, body });
});

describe('the pool of engines', () => {
  it('keeps the four that were used last', async () => {
    const { engineFor } = openPool();
    const checkout = TestCheckout.of(repoWith(SHOP)).save({
      'a/a': '',
      'b/b': '',
      'c/c': '',
      'd/d': '',
    });
    const engines = [];
    for (const folder of ['.', 'a', 'b', 'c', 'd'])
      engines.push(await engineFor(checkout.pathOf(folder)));
    expect(await engineFor(checkout.pathOf('a'))).toBe(engines[1]);
    await expect(engines[0]!.index()).rejects.toThrow('closed');
  });

  it('keeps one that is larger than all of its memory, but no second', async () => {
    const { engineFor } = openPool({ HUNCH_CACHE_MB: '1' });
    const [first, second] = [repoWith(SHOP).directory, repoWith(SHOP).directory];
    const engine = await engineFor(first);
    expect(await engineFor(first)).toBe(engine);
    await engineFor(second);
    expect(await engineFor(first)).not.toBe(engine);
  });

  it('follows a folder that becomes a repository, gets a commit and loses its repository', async () => {
    const { ask } = openPool();
    const checkout = new TestCheckout(temporaryDirectory()).save(SHOP);
    const answer = async () => (await ask(checkout.directory, SEARCH)).text;
    expect(await answer()).toContain('is not a git repository');
    checkout.git('init');
    expect(await answer()).toContain('has no commits');
    checkout.git('commit', '--allow-empty', '--message', 'Start');
    expect(await answer()).toContain('round_total');
    rmSync(checkout.pathOf('.git'), { recursive: true });
    expect(await answer()).toContain('not a git repository');
  });
});
