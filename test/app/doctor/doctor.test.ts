import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { examineSetup } from '../../../src/app/doctor/doctor.js';
import { storeJobs } from '../../../src/app/store-jobs.js';
import { loadSettings } from '../../../src/config/settings.js';
import { stateFile } from '../../../src/state/database/location.js';
import { openDatabase, using } from '../../../src/state/database/open.js';
import type { Database } from '../../../src/state/database/types.js';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { useGitHub } from '../../support/github/setting.js';
import { OpenAiServer } from '../../support/openai-server.js';

const setting = useGitHub();
let env: Record<string, string>;

beforeEach(() => {
  setting.github.webhooks.url = 'http://127.0.0.1:3000/api/github/webhooks';
  env = { ...setting.github.env, HUNCH_DATA_DIR: temporaryDirectory() };
});

const findingOf = async (check: string) =>
  (await examineSetup(loadSettings(env))).find((each) => each.check === check)!;
const inState = (work: (database: Database) => Promise<unknown>) =>
  using(openDatabase({ dataDirectory: env.HUNCH_DATA_DIR! }), work);

function deliver(status: number) {
  setting.repo.openIssue({ title: 'Crash' });
  setting.github.webhooks.record(setting.github.webhooks.take()[0]!, status);
}

function fileWith(content: string | Buffer) {
  const path = join(temporaryDirectory(), 'hunch.yml');
  writeFileSync(path, content);
  return path;
}

test('a sound set-up passes, and nothing is written or shown that should not be', async () => {
  deliver(202);
  const { code, stdout } = await hunch(['doctor', '--json'], { env });
  const { ok, findings } = JSON.parse(stdout);
  // How full the disk is, is not up to the test.
  expect(
    findings.filter(
      ({ check, status }: Record<string, string>) => status !== 'ok' && check !== 'disk',
    ),
  ).toEqual([]);
  expect([code, ok, findings.length]).toEqual([0, true, 13]);
  expect([setting.github.writes, readdirSync(env.HUNCH_DATA_DIR!)]).toEqual([[], []]);
  expect(stdout).not.toMatch(new RegExp(`ghs_|BEGIN|${env.WEBHOOK_SECRET}`));
});

test('without credentials the other checks still run', async () => {
  const { GHE_HOST, GHE_PROTOCOL } = env;
  const { code, stdout, stderr } = await hunch(['doctor'], { env: { GHE_HOST, GHE_PROTOCOL } });
  expect(code).toBe(2);
  expect(stdout).toMatch(/^ok +git .*^failed +key +APP_ID is not set.*^skipped +permissions/ms);
  expect(stderr).toMatch(/^hunch: Failed: secret, key\.[^\n]*\n$/);
});

test.each<[string, string, RegExp, () => unknown]>([
  ['key', 'failed', /belong to one App/, () => (env.APP_ID = '7')],
  ['key', 'failed', /Check GHE_HOST/, () => setting.github.faults.add('dropped', { times: 3 })],
  ['secret', 'failed', /well-known/, () => (env.WEBHOOK_SECRET = 'development')],
  [
    'permissions',
    'failed',
    /lacks issues: write/,
    () => (setting.github.app.permissions.issues = 'read'),
  ],
  [
    'permissions',
    'warning',
    /not need contents: write/,
    () => (setting.github.app.permissions.contents = 'write'),
  ],
  ['events', 'failed', /does not get issues\./, () => setting.github.app.events.shift()],
  ['webhook', 'failed', /no webhook URL/, () => (setting.github.webhooks.url = '')],
  ['webhook', 'failed', /no webhook secret/, () => (setting.github.webhooks.secret = '')],
  ['webhook', 'warning', /listens on \/hooks/, () => (env.WEBHOOK_PATH = '/hooks')],
  ['webhook', 'warning', /400.*WEBHOOK_SECRET/, () => deliver(400)],
  ['webhook', 'warning', /502.*hunch serve/, () => deliver(502)],
  ['installations', 'warning', /installed nowhere/, () => setting.github.uninstall('acme')],
  ['installations', 'warning', /Suspended: acme/, () => setting.github.suspend('acme')],
  ['installations', 'warning', /Add acme/, () => (env.HUNCH_ALLOWED_ACCOUNTS = 'other')],
  [
    'installations',
    'warning',
    /not yet approved by acme/,
    () => delete setting.repo.installation.permissions.contents,
  ],
  [
    'fetch',
    'failed',
    /cannot read acme\/widgets/,
    () => setting.github.faults.add('error', { on: /info\/refs/ }),
  ],
  ['disk', 'failed', /set HUNCH_DATA_DIR/, () => (env.HUNCH_DATA_DIR = join(fileWith(''), 'data'))],
  ['database', 'ok', /Waiting jobs: 0/, () => inState(async () => undefined)],
  [
    'database',
    'failed',
    /restore a backup/,
    () => writeFileSync(stateFile(env.HUNCH_DATA_DIR!), 'x'.repeat(4096)),
  ],
  [
    'database',
    'failed',
    /Upgrade Hunch/,
    () => inState((db) => db.updateTable('format').set({ version: 999 }).execute()),
  ],
  [
    'database',
    'warning',
    /hunch jobs retry/,
    () =>
      inState(async (db) => {
        await storeJobs(db, [{ kind: 'reconcile' }]);
        await db.updateTable('jobs').set({ state: 'failed' }).execute();
      }),
  ],
])('%s %s: %s', async (check, status, cure, breakIt) => {
  await breakIt();
  expect(await findingOf(check)).toEqual({ check, status, message: expect.stringMatching(cure) });
});

test('a configured embedder is tried', async () => {
  const server = await OpenAiServer.start();
  onTestFinished(() => server.stop());
  Object.assign(env, server.env, { HUNCH_EMBEDDER: 'openai', HUNCH_EMBEDDER_DIMENSIONS: '16' });
  expect((await findingOf('embedder')).message).toContain('16 dimensions');
  env.OPENAI_API_KEY = 'another-key';
  expect(await findingOf('embedder')).toMatchObject({
    status: 'failed',
    message: expect.stringContaining('OPENAI_API_KEY'),
  });
});

describe('--config', () => {
  test('a valid file needs no credentials, in any encoding', async () => {
    const path = fileWith(Buffer.from('\ufeffmode: dry-run\r\n', 'utf16le'));
    expect(await hunch(['doctor', '--config', path])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('is valid'),
    });
  });

  test('each mistake is named with its line', async () => {
    const { code, stdout } = await hunch([
      'doctor',
      '--config',
      fileWith('lables: false\nmode: loud\n'),
    ]);
    expect(code).toBe(2);
    expect(stdout).toMatch(/line 1: .*`labels`.*\n.*line 2: `mode`/);
  });

  test('a file that is not there', async () => {
    const { code, stderr } = await hunch(['doctor', '--config', 'absent.yml']);
    expect([code, stderr]).toEqual([
      2,
      'hunch: absent.yml cannot be read (ENOENT). Give the path of a hunch.yml file.\n',
    ]);
  });
});
