import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { bookshop, writeCases } from '../../support/bookshop.js';
import { hunch, HUNCH_MAIN } from '../../support/cli.js';
import { temporaryDirectory } from '../../support/git-repo.js';

const row = (number: number, title: string) => ({
  issue_number: number,
  title,
  created_at: '2024-02-01T00:00:00Z',
});
const command = (issues: string) => ['backlog', '--repo', bookshop().directory, '--issues', issues];

it('serves what the engine finds, and reads the issues again on a refresh', async () => {
  const issues = writeCases([row(1, 'apply_discount in shop/pricing.py ignores the coupon')]);
  const env = { PATH: process.env.PATH, HUNCH_DATA_DIR: temporaryDirectory() };
  const child = spawn(process.execPath, [HUNCH_MAIN, ...command(issues), '--serve'], { env });
  onTestFinished(() => void child.kill());
  const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const { origin, search } = new URL(/http\S+/.exec(String(printed))![0]);
  const ask = (path: string, query = '', init?: RequestInit) =>
    fetch(`${origin}${path}${search}${query}`, init);

  expect((await (await ask('/api/overview')).json()).rows).toMatchObject([
    { number: 1, file: 'shop/pricing.py' },
  ]);
  expect(await (await ask('/api/code', '&number=1')).text()).toContain('def apply_discount');
  expect(await (await ask('/scorecard')).text()).toContain('Signal weights');

  appendFileSync(issues, JSON.stringify(row(2, 'Postage is too high')));
  const refreshed = await ask('/api/refresh', '', {
    method: 'POST',
    headers: { origin },
    body: '{}',
  });
  expect((await refreshed.json()).rows).toMatchObject([{ number: 2 }, { number: 1 }]);
});

it('ends with one line on a port that is taken, or on flags that do not go together', async () => {
  const taken = createServer();
  await once(taken.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void taken.close());
  const args = command(writeCases([row(1, 'Postage is too high')]));
  expect(
    await hunch([...args, '--port', String((taken.address() as AddressInfo).port)]),
  ).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Cannot listen on port .* Choose another port/),
  });
  expect(await hunch([...args, '--serve', '--csv'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot be used with'),
  });
});
