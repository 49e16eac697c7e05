import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { describe, expect, it } from 'vitest';
import { appCredentials, webhookSecret } from '../../src/config/credentials.js';
import { loadEnvFile } from '../../src/config/env-file.js';
import { modelVariables } from '../../src/config/model-settings.js';
import { settingsVariables } from '../../src/config/settings-variables.js';
import { isServed, loadSettings } from '../../src/config/settings.js';
import { UserError } from '../../src/support/errors.js';
import { packagedFile } from '../../src/support/package.js';
import { temporaryDirectory } from '../support/git-repo.js';

function fileWith(content: string | Buffer) {
  const path = join(temporaryDirectory(), 'file');
  writeFileSync(path, content);
  return path;
}

describe('loadSettings', () => {
  it('needs nothing, and keeps data in the home directory', () => {
    const settings = loadSettings({});
    expect(settings.github).toEqual({
      webUrl: 'https://github.com',
      apiUrl: 'https://api.github.com',
    });
    expect(settings.server).toMatchObject({ host: 'localhost', port: 3000, proxyUrl: undefined });
    expect(settings.dataDirectory.startsWith(homedir())).toBe(true);
    expect(loadSettings({ XDG_DATA_HOME: '/data' }).dataDirectory).toBe('/data/hunch');
    expect(loadSettings({ HUNCH_DATA_DIR: '~/x' }).dataDirectory).toBe(join(homedir(), 'x'));
  });

  it('finds an Enterprise Server, and does not take github.com for one', () => {
    expect(loadSettings({ GHE_HOST: 'Git.example.com:8443' }).github).toMatchObject({
      webUrl: 'https://git.example.com:8443',
      apiUrl: 'https://git.example.com:8443/api/v3',
    });
    for (const GHE_HOST of ['Acme.ghe.com', 'api.acme.ghe.com']) {
      expect(loadSettings({ GHE_HOST }).github).toMatchObject({
        webUrl: 'https://acme.ghe.com',
        apiUrl: 'https://api.acme.ghe.com',
      });
    }
    expect(loadSettings({ GHE_HOST: 'github.com' }).github).toEqual(loadSettings({}).github);
  });

  it('serves the listed accounts in any case, or else all', () => {
    const settings = loadSettings({ HUNCH_ALLOWED_ACCOUNTS: 'Acme, acme-labs' });
    const served = ['ACME', 'acme-labs', 'acm', ''].filter((name) => isServed(settings, name));
    expect(served).toEqual(['ACME', 'acme-labs']);
    expect(isServed(loadSettings({}), 'anyone')).toBe(true);
  });

  it.each([
    ['PORT', '80a'],
    ['PORT', '65536'],
    ['APP_ID', 'Iv1.abc'],
    ['GHE_HOST', 'https://git.example.com'],
    ['GHE_PROTOCOL', 'ftp'],
    ['HUNCH_CACHE_MB', '1e3'],
    ['HUNCH_ALLOWED_ACCOUNTS', 'acme/widgets'],
    ['HUNCH_ALLOWED_ACCOUNTS', ','],
    ['LOG_LEVEL', 'loud\nand clear'],
    ['WEBHOOK_PATH', 'hooks'],
    ['HUNCH_EMBEDDER', 'bert'],
  ])('names %s in one line when it is %j', (name, value) => {
    expect(() => loadSettings({ [name]: value })).toThrow(UserError);
    expect(() => loadSettings({ [name]: value })).toThrow(
      new RegExp(`^${name} is .*Set it to .*$`),
    );
  });

  it.each(['DATABASE_URL', 'HUNCH_METRICS_TOKEN', 'GITHUB_TOKEN'])(
    'does not show a wrong %s',
    (name) => {
      expect(() => loadSettings({ [name]: 'my password' })).toThrow(`${name} is not valid.`);
    },
  );
});

describe('the lists of variables', () => {
  const example = readFileSync(packagedFile('.env.example'), 'utf8');

  it('has every one in .env.example, with its description and nothing set', () => {
    const declared = { ...settingsVariables, ...modelVariables };
    expect(Object.keys(parseEnv(example)).sort()).toEqual(Object.keys(declared).sort());
    const unwrapped = example.replaceAll('\n# ', ' ');
    for (const [name, { description }] of Object.entries(declared)) {
      expect(unwrapped).toContain(`${description}\n${name}=\n`);
    }
    expect(loadSettings(parseEnv(example) as never)).toEqual(loadSettings({}));
  });

  it('has every one of the App in the docs', () => {
    const docs = readFileSync(packagedFile('docs/operations.md'), 'utf8').replace(/ +/g, ' ');
    for (const [name, { description }] of Object.entries(settingsVariables)) {
      expect(docs.replaceAll('\\_', '_')).toContain(`| \`${name}\` | ${description} |`);
    }
  });
});

describe('loadEnvFile', () => {
  const text = '# note\r\nPORT=1\r\nexport HOST="a b"\r\nAPP_ID=2\r\n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('fills what is unset or blank from a file in %s', (_, bytes) => {
    const env = { PORT: '9', APP_ID: '' };
    loadEnvFile(env, fileWith(bytes));
    expect(env).toEqual({ PORT: '9', HOST: 'a b', APP_ID: '2' });
  });

  it('passes over a missing file and a directory', () => {
    const env = {};
    loadEnvFile(env, temporaryDirectory());
    loadEnvFile(env, join(temporaryDirectory(), '.env'));
    expect(env).toEqual({});
  });
});

describe('credentials', () => {
  const key = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey;
  const pem = key.export({ type: 'pkcs1', format: 'pem' }) as string;
  const credentialsOf = (env: object) => appCredentials(loadSettings({ APP_ID: '7', ...env }));

  it.each([
    ['as it is', { PRIVATE_KEY: pem }],
    ['with escaped line ends', { PRIVATE_KEY: pem.replaceAll('\n', '\\n') }],
    ['on one line, in quotes', { PRIVATE_KEY: `"${pem.replaceAll('\n', ' ')}"` }],
    ['in base64', { PRIVATE_KEY: Buffer.from(pem).toString('base64') }],
    ['from a file', { PRIVATE_KEY_PATH: fileWith(pem.replaceAll('\n', '\r\n')) }],
  ])('takes a key %s', (_, env) => {
    const privateKey = key.export({ type: 'pkcs8', format: 'pem' });
    expect(credentialsOf(env)).toEqual({ appId: 7, privateKey });
  });

  it.each([
    [{}, 'PRIVATE_KEY is not set'],
    [{ APP_ID: '', PRIVATE_KEY: pem }, 'APP_ID is not set'],
    [{ PRIVATE_KEY: pem.split('\n')[0] }, 'PRIVATE_KEY does not hold'],
    [{ PRIVATE_KEY_PATH: pem }, /^PRIVATE_KEY_PATH cannot be read \(\w+\)\. [^-]*$/],
  ])('says what is wrong (%#)', (env, message) => {
    expect(() => credentialsOf(env)).toThrow(message);
  });

  it.each(['', '  ', 'development', 'Secret'])('refuses the webhook secret %j', (secret) => {
    expect(() => webhookSecret(loadSettings({ WEBHOOK_SECRET: secret }))).toThrow(UserError);
  });
});
