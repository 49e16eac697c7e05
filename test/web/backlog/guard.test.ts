import { request } from 'node:http';
import { expect, it, vi } from 'vitest';
import { useBacklogPage } from '../../support/backlog-page.js';

const page = useBacklogPage();
const READS = ['/', '/page.js', '/page.css', '/icon.svg', '/scorecard'].concat(
  ['overview', 'access', 'progress', 'search?q=a', 'detail?number=1', 'code?number=3'].map(
    (name) => `/api/${name}`,
  ),
);
const LABELLING = JSON.stringify({ number: 7, labels: ['shipping'] });

/** Always to the page's own socket. `fetch` would not let a test choose the Host. */
function statusOf(path: string, headers: Record<string, string> = {}, body?: string) {
  return new Promise((resolve, reject) => {
    const options = { headers, method: body ? 'POST' : 'GET', agent: false };
    request(new URL(path, page.url), options, (reply) => resolve(reply.resume().statusCode))
      .on('error', reject)
      .end(body);
  });
}

it('listens on loopback, with a new key at each start', async () => {
  const first = new URL(page.url);
  expect(page.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?key=[\da-f]{32}$/);
  await page.restart();
  expect(await statusOf(`/${first.search}`)).toBe(403);
});

it('gives nothing without the key', async () => {
  for (const path of READS) {
    expect(await statusOf(path), path).toBe(403);
    expect((await page.ask(path)).status, path).toBe(200);
  }
  expect(await statusOf('/api/label?key=', { origin: new URL(page.url).origin }, LABELLING)).toBe(
    403,
  );
  expect(page.github.writes).toEqual([]);
});

it('answers only under its own names', async () => {
  const { port, search } = new URL(page.url);
  expect(await statusOf(`/${search}`, { host: `localhost:${port}` })).toBe(200);
  for (const host of [`example.com:${port}`, `localhost.example.com:${port}`, 'localhost'])
    expect(await statusOf(`/${search}`, { host }), host).toBe(403);
});

it('takes writes only from its own origin, and never by GET', async () => {
  const { origin, search } = new URL(page.url);
  const path = `/api/label${search}`;
  for (const headers of [
    {},
    { origin: 'null' },
    { origin: 'https://example.com' },
    { origin: `${origin}1` },
  ])
    expect(await statusOf(path, headers as Record<string, string>, LABELLING)).toBe(403);
  expect(await statusOf(`/api/overview${search}`, { origin: 'https://example.com' })).toBe(403);
  expect(await statusOf(`${path}&number=7&labels=shipping`)).toBe(404);
  expect(page.github.writes).toEqual([]);
  expect(await statusOf(path, { origin }, LABELLING)).toBe(200);
});

it('lets the browser load nothing from outside, and run nothing inline', async () => {
  for (const path of READS) {
    const { headers } = await page.ask(path);
    const policy = headers.get('content-security-policy')!;
    expect(policy).toMatch(/^default-src 'none';.*frame-ancestors/);
    expect(policy).not.toMatch(path === '/scorecard' ? /script-src|[*:]/ : /unsafe|[*:]/);
    expect(headers.get('referrer-policy')).toBe('same-origin');
    expect(headers.get('x-content-type-options')).toBe('nosniff');
  }
});

it('keeps the token out of every reply, even an error that quotes it', async () => {
  const replies = await Promise.all(READS.map((path) => page.ask(path)));
  replies.push(await page.ask('/api/assign', { number: 1, login: 'maintainer' }));
  vi.spyOn(page.session, 'refresh').mockRejectedValue(new Error(`git said ${page.token}`));
  const failed = await page.ask('/api/refresh', {});
  expect(await failed.json()).toEqual({ message: 'git said [redacted]' });
  for (const reply of replies)
    expect(`${[...reply.headers].join()} ${await reply.text()}`).not.toContain(page.token);
});

it.each([
  ['mark', { numbers: [1], mark: { kind: 'snoozed' } }, /mark\.until/],
  ['label', { number: 99, labels: [] }, /#99 is not among the open issues/],
  ['assign', { number: 1, login: 'two words' }, /no GitHub login/],
  ['undo', { id: 5 }, /undone already/],
  ['mark', [], /the request/],
])('says what is wrong with a bad request to %s', async (name, body, message) => {
  const reply = await page.ask(`/api/${name}`, body);
  expect([reply.status, (await reply.json()).message]).toEqual([
    400,
    expect.stringMatching(message),
  ]);
});
