import { expect, it } from 'vitest';
import { useBacklogPage } from '../../support/backlog-page.js';

const page = useBacklogPage();
const label = (number = 6, labels = ['bug', 'shipping']) => page.api('label', { number, labels });

it('undoes only the labels that it added', async () => {
  page.onGitHub(6).label('bug');
  const { undo, rows } = await label();
  expect(rows).toMatchObject([{ labels: ['bug', 'shipping'], suggestedLabels: [], findings: [] }]);
  const undone = await page.api('undo', { id: undo });
  expect(page.onGitHub(6).labels).toEqual(['bug']);
  expect(undone.rows[0].suggestedLabels).toMatchObject([{ name: 'shipping' }]);
  expect((await page.api('undo', { id: undo })).message).toMatch(/undone already/);
});

it('undoes only the assignee that it added', async () => {
  page.onGitHub(1).assign('acme');
  expect((await page.api('assign', { number: 1, login: 'ACME' })).undo).toBeNull();
  const { undo } = await page.api('assign', { number: 1, login: 'Maintainer' });
  expect(page.onGitHub(1).assignees).toEqual(['acme', 'maintainer']);
  await page.api('undo', { id: undo });
  expect(page.onGitHub(1).assignees).toEqual(['acme']);
});

it('writes once for two clicks at the same time', async () => {
  const changes = await Promise.all([label(), label()]);
  expect(changes.filter(({ undo }) => undo !== null)).toHaveLength(1);
  expect(page.github.writes).toHaveLength(1);
});

it('can undo a write whose reply was lost, and try again an undo that failed', async () => {
  page.github.faults.add('stored-then-502', { on: /^POST/ });
  const { undo } = await label();
  page.github.faults.add('error', { on: /^DELETE/ });
  expect((await page.ask('/api/undo', { id: undo })).status).toBe(502);
  await page.api('undo', { id: undo });
  expect(page.onGitHub(6).labels).toEqual([]);
});

it('keeps what it wrote through a refresh, until the tracker has news of the issue', async () => {
  await label(7, ['shipping']);
  expect((await page.api('refresh', {})).rows[0].labels).toEqual(['shipping']);
  Object.assign(page.issue(7), { labels: ['bug'], updatedAt: Date.now() });
  expect((await page.api('refresh', {})).rows[0].labels).toEqual(['bug']);
});

it('writes to the repository that a refresh finds the issues in, and undoes where it wrote', async () => {
  const { undo } = await label(7, ['shipping']);
  const upstream = page.github.createRepository('acme/original', { labels: ['bug', 'shipping'] });
  for (const { title } of page.repo.issues) upstream.addIssue({ title });
  page.backlog.name = 'acme/original';
  await page.api('refresh', {});
  await label();
  await page.api('undo', { id: undo });
  expect(upstream.issues[5]!.labels).toEqual(['bug', 'shipping']);
  expect([page.onGitHub(6).labels, page.onGitHub(7).labels]).toEqual([[], []]);
});

it.each([
  ['a label that is gone', () => (page.repo.labels = ['bug']), /no label "shipping"/],
  ['an issue that has closed', () => page.onGitHub(6).close(), /has been closed/],
  ["another tracker's number", () => page.onGitHub(6).edit({ title: 'Other' }), /something else/],
  ['a label that it did not suggest', () => page.issue(6).suggestedLabels.pop(), /not suggested/],
  ['a failure of GitHub', () => page.github.faults.add('error', { on: /^POST/ }), /502/],
  [
    'a token without the permission',
    () => {
      const { installation } = page.repo;
      installation.permissions = { ...installation.permissions, issues: 'read' };
      page.token = page.github.tokens.issue({ login: 'hunch[bot]', installation }).token;
    },
    /write access to issues/,
  ],
])('writes nothing after %s, and says why', async (_, arrange, message) => {
  arrange();
  await page.restart();
  expect((await label()).message).toMatch(message);
  expect(page.github.writes).toEqual([]);
});

it('says so when GitHub passes over an assignee', async () => {
  const { message } = await page.api('assign', { number: 1, login: 'stranger' });
  expect(message).toMatch(/does not let stranger be assigned/);
});

it.each([
  [() => (page.token = undefined), /without GITHUB_TOKEN/],
  [() => (page.token = 'expired'), /refused GITHUB_TOKEN/],
  [() => (page.backlog.webUrl = null), /no remote on GitHub/],
  [() => (page.repo.isArchived = true), /archived/],
  [() => page.repo.collaborators.set('maintainer', 'read'), /may only read/],
])('says why writing is off (%#)', async (arrange, reason) => {
  arrange();
  await page.restart();
  expect(await page.api('access')).toEqual({ isOn: false, reason: expect.stringMatching(reason) });
  expect((await label()).message).toMatch(reason);
  expect(page.github.writes).toEqual([]);
});
