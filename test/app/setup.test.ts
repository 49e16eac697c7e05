import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { parseHTML } from 'linkedom';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { AppProcess, freePort } from '../support/app-process.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { FakeGitHub } from '../support/github/index.js';

let directory: string;
let github: FakeGitHub;
let app: AppProcess;
let url: string;

/** Each suite has a server of its own, since one that is set up offers no set-up. */
function useNewServer() {
  beforeAll(async () => {
    directory = temporaryDirectory();
    github = await FakeGitHub.start();
    const port = await freePort();
    url = `http://127.0.0.1:${port}`;
    writeFileSync(join(directory, '.env'), `# Mine\nHOST=127.0.0.1\nPORT=${port}\nAPP_ID=\n`);
    const { GHE_HOST, GHE_PROTOCOL } = github.env;
    const env = { GHE_HOST, GHE_PROTOCOL, HUNCH_DATA_DIR: directory };
    app = new AppProcess(['serve', '--no-workers'], env, directory);
    await app.logged(/No App is configured/);
  });
  afterAll(async () => {
    await app.signal('SIGKILL');
    await github.stop();
  });
}

async function formAt(query: string, headers = {}) {
  const { document } = parseHTML(await (await fetch(`${url}/${query}`, { headers })).text());
  const form = document.querySelector('form[method=post]')!;
  const manifest = JSON.parse(form.querySelector('input')!.getAttribute('value')!);
  return { document, manifest, action: new URL(form.getAttribute('action')!) };
}

describe('the set-up flow', () => {
  useNewServer();

  it('offers a private App with the least permissions, and no tunnel', async () => {
    const { manifest, action } = await formAt('?url=https://hunch.example.com/&organization=acme');
    expect(action.origin + action.pathname).toBe(
      `${github.host.webUrl}/organizations/acme/settings/apps/new`,
    );
    expect(manifest).toMatchObject({
      public: false,
      hook_attributes: { url: 'https://hunch.example.com/api/github/webhooks' },
      redirect_url: `${url}/probot/setup`,
    });
    expect(manifest.default_permissions).toEqual(github.app.permissions);
    expect(app.output).not.toContain('smee');
  });

  it('keeps what was typed as text, and warns of an address that GitHub cannot reach', async () => {
    const { document } = await formAt(`?organization=${encodeURIComponent('"><img src=x>')}`);
    expect(document.querySelector('img')).toBeNull();
    expect(document.querySelector('[role=alert]')!.textContent).toContain('cannot reach');
  });

  it('asks for the key from the log when it is reached through a proxy', async () => {
    const headers = { 'x-forwarded-host': 'hunch.example.com', 'x-forwarded-proto': 'https' };
    expect((await fetch(url, { headers })).status).toBe(403);
    const { manifest } = await formAt(/\?key=\w+/.exec(app.output)![0], headers);
    expect(manifest.redirect_url).toBe('https://hunch.example.com/probot/setup');
  });

  it('takes no deliveries, and no code without its state', async () => {
    expect((await fetch(`${url}/api/github/webhooks`, { method: 'POST' })).status).toBe(503);
    expect((await fetch(`${url}/probot/setup?code=${github.manifestCode()}`)).status).toBe(403);
    expect(github.calls).toEqual([]);
  });
});

describe('the end of the set-up', () => {
  useNewServer();

  it('survives a stale code, then saves the credentials and becomes the App', async () => {
    const { action } = await formAt('');
    const finish = (code: string) =>
      fetch(`${url}/probot/setup${action.search}&code=${code}`, { redirect: 'manual' });
    expect((await finish('stale')).status).toBe(502);
    expect((await finish(github.manifestCode())).headers.get('location')).toMatch(
      /\/installations\/new$/,
    );

    const file = join(directory, '.env');
    const saved = readFileSync(file, 'utf8');
    expect(saved).toMatch(/^# Mine\nHOST=127.0.0.1\nPORT=\d+\nAPP_ID=4242\n/);
    expect(parseEnv(saved)).toMatchObject({ WEBHOOK_SECRET: github.webhooks.secret });
    expect(statSync(file).mode & 0o777).toBe(0o600);

    await app.ready();
    github.webhooks.url = `${url}/api/github/webhooks`;
    github.createRepository('acme/widgets').openIssue({ title: 'It fails' });
    expect(await github.webhooks.flush()).toEqual([200]);
    expect((await fetch(`${url}/metrics`)).status).toBe(404);
  });
});
