import { readFileSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { loadSettings } from '../../../src/config/settings.js';
import { syncTracker } from '../../../src/engine/sync/sync.js';
import { stateFile } from '../../../src/state/database/location.js';
import { storedVersion } from '../../../src/state/database/migrations.js';
import { openToRead, using } from '../../../src/state/database/open.js';
import { connectSqlite } from '../../../src/support/sqlite.js';
import { DAY_MS } from '../../../src/support/time.js';
import { factRows } from '../../state/database/sample-state.js';
import { freePort } from '../../support/app-process.js';
import { crashIn, FILES } from '../../support/behaviour.js';
import { hunch } from '../../support/cli.js';
import { cloneOf, git } from '../../support/corpus.js';
import { userEnvironment, withEngine } from '../../support/engine.js';
import { FakeGitHub } from '../../support/github/index.js';
import type { FakeRepository } from '../../support/github/repository.js';
import { workersFor } from '../../support/job-runners.js';
import { describeStores, environmentOf } from '../../support/stores.js';

let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES });
  github.advance(-60_000);
  repo.addIssue(crashIn('auth')).assign('maintainer');
  repo.addIssue(crashIn('cache')).close('not_planned');
  repo.addIssue(crashIn('auth'));
});
afterEach(async () => {
  expect(github.writes).toEqual([]);
  await github.stop();
});

function checkoutOf(url = `${github.host.webUrl}/Acme/Widgets.git`) {
  const { directory } = cloneOf(repo.git);
  git(directory, 'remote', 'set-url', 'origin', url);
  return directory;
}
const backlog = (spec: string, env) => hunch(['backlog', '--json', '--repo', spec], { env });
const triage = (env) =>
  hunch(['triage', '--json', '--repo', checkoutOf(), '--title', crashIn('auth').title], { env });

describeStores("the App's state", (_, locate) => {
  it('is read while the App has it open, and stays as it is', async () => {
    const location = await locate();
    const { database, start } = await workersFor(repo, location);
    const app = start();
    await app.run({ kind: 'sync' });
    await app.drain();
    const before = await factRows(database);
    const env = { ...userEnvironment(github), ...environmentOf(location) };
    const { stdout, stderr } = await backlog('acme/widgets', env);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).issues).toMatchObject([{ number: 3 }, { number: 1 }]);
    expect(JSON.parse(stdout).issues[1].findings).not.toContain('well_located');
    const related = JSON.parse((await triage({ ...env, APP_ID: '1' })).stdout).related;
    expect(related).toContainEqual(expect.objectContaining({ number: 1 }));
    expect((await backlog(checkoutOf('https://example.org/acme/widgets'), env)).code).toBe(2);
    expect(await factRows(database)).toEqual(before);
  });

  it('is not created where there is none', async () => {
    const location = await locate();
    const env = { ...userEnvironment(github), ...environmentOf(location) };
    expect((await backlog(checkoutOf(), env)).stderr).toContain('No issues are known');
    const stored = using(openToRead(location), storedVersion);
    if (location.databaseUrl) expect(await stored).toBe(0);
    else await expect(stored).rejects.toThrow('Cannot read');
  });
});

it.each([1, 2])('reads format %i, and leaves it to the release that runs on it', async (format) => {
  const env = userEnvironment(github);
  const file = stateFile(env.HUNCH_DATA_DIR!);
  const dump = new URL(
    `../../state/database/fixtures/format-${format}.sqlite.sql`,
    import.meta.url,
  );
  connectSqlite(file)
    .exec(readFileSync(dump, 'utf8'))
    .exec("update issues set state = 'open'")
    .close();
  const before = readFileSync(file);
  const { stdout, stderr } = await backlog(checkoutOf(), env);
  expect(JSON.parse(stdout).issues).toMatchObject([{ number: 1, title: "It can't parse 見出し" }]);
  expect(stderr).toMatch(
    /not all past issues have been read.*\n.*last read from GitHub \d+ days ago/,
  );
  expect(readFileSync(file).equals(before)).toBe(true);
});

it('fails on a state that cannot be read, which other commands do without', async () => {
  const env = userEnvironment(github);
  const DATABASE_URL = `postgres://127.0.0.1:${await freePort()}/shop`;
  expect((await backlog(checkoutOf(), { ...env, DATABASE_URL })).stderr).toContain('DATABASE_URL');
  expect(await triage({ ...env, DATABASE_URL })).toMatchObject({ code: 0, stderr: '' });
  writeFileSync(stateFile(env.HUNCH_DATA_DIR!), 'no database'.repeat(100));
  const naming = { stderr: expect.stringContaining('state.sqlite') };
  expect(await backlog(checkoutOf(), env)).toMatchObject({ code: 2, ...naming });
  expect(await triage(env)).toMatchObject({ code: 0, ...naming });
});

it.each(['repositories', 'embedders', 'posteriors', 'issues', 'fixes'])(
  'ranks and triages without a state that is damaged in its %s',
  async (table) => {
    const env = userEnvironment(github);
    const file = stateFile(env.HUNCH_DATA_DIR!);
    const dump = new URL('../../state/database/fixtures/format-3.sqlite.sql', import.meta.url);
    const database = connectSqlite(file).exec(readFileSync(dump, 'utf8'));
    const size = database.pragma('page_size', { simple: true }) as number;
    const pages = database.prepare('select rootpage from sqlite_master where tbl_name = ?');
    const roots = pages.pluck().all(table) as number[];
    database.close();
    const bytes = readFileSync(file);
    for (const root of roots) bytes.fill(0xff, (root - 1) * size, root * size);
    writeFileSync(file, bytes);
    const checkout = checkoutOf();
    for (const command of ['rank', 'triage']) {
      const flags = ['--json', '--repo', checkout, '--title', crashIn('auth').title];
      const { code, stdout, stderr } = await hunch([command, ...flags], { env });
      expect(stderr).toMatch(/^.*what the App has learned is left out.*state\.sqlite.*\n$/);
      expect([code, JSON.parse(stdout).files[0].path]).toEqual([0, 'src/auth.py']);
    }
    const naming = { code: 2, stderr: expect.stringContaining('state.sqlite') };
    expect(await backlog(checkout, env)).toMatchObject(naming);
  },
);

it('reads a synced tracker, and warns once the sync is old', async () => {
  const settings = loadSettings(userEnvironment(github));
  await syncTracker('acme/widgets', settings);
  const read = () => withEngine('acme/widgets', settings, (engine) => engine.backlog());
  expect(await read()).toMatchObject({ issues: [{}, { assignees: ['maintainer'] }], warnings: [] });
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3 * DAY_MS);
  onTestFinished(() => later.mockRestore());
  expect((await read()).warnings).toEqual([
    'the issues were last read from GitHub 3 days ago. Run "hunch sync".',
  ]);
});
