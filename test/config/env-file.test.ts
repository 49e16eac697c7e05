import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { describe, expect, it } from 'vitest';
import { loadEnvFile } from '../../src/config/env-file.js';
import { hunch } from '../support/cli.js';
import { temporaryDirectory } from '../support/git-repo.js';

const directory = temporaryDirectory();
const file = join(directory, '.env');
const ALLOWED = { HUNCH_ALLOWED_ACCOUNTS: 'acme' };

function load(content: string | Buffer) {
  writeFileSync(file, content);
  const env = {};
  const warnings = loadEnvFile(env, file).map((warning) => warning.replace(`${file}, `, ''));
  return { env, warnings };
}

describe.each(['\n', '\r\n', '\r'])('.env with lines that end in %j', (end) => {
  const around = (line: string) =>
    load(['PORT=1', line, 'HUNCH_ALLOWED_ACCOUNTS="acme"', "HOST=a # the App's"].join(end));
  const env = { PORT: '1', HOST: 'a', ...ALLOWED };

  it.each(['', '   ', '\t', '  # note', '# HUNCH_ALLOWED_ACCOUNTS: none'])('skips %j', (line) => {
    expect(around(line)).toEqual({ env, warnings: [] });
  });

  it.each(['hush', 'NAME: hush', 'NAME: hush=', '=hush', 'set NAME=hush'])(
    'warns of %j by its number alone, and reads the rest',
    (line) => {
      const warning = expect.stringMatching(/^line 2 cannot be read(?!.*hush)/);
      expect(around(line)).toEqual({ env, warnings: [warning] });
    },
  );

  it.each([
    ['"hush', '"hush'],
    ["'hush", "'hush"],
    ['`hush#1', '`hush#1'],
    ['"hush" // the old one', 'hush'],
  ])('warns of the quotes in %s, and keeps the value that Node reads', (given, NAME) => {
    const warning = expect.stringMatching(/^line 2: NAME has a quote(?!.*hush)/);
    expect(around(`NAME=${given}`)).toEqual({ env: { ...env, NAME }, warnings: [warning] });
    expect(parseEnv(`NAME=${given}\n`)).toEqual({ NAME });
  });

  it.each([
    'HUNCH_ALLOWED_ACCOUNTS: acme',
    'hunch_allowed_accounts acme',
    'HUNCH_ALLOWED_ACCOUNTS="acme',
    'HUNCH_ALLOWED_ACCOUNTS="acme","other"',
  ])('stops at %j', (line) => {
    expect(() => around(line)).toThrow(/line 2 cannot be read.*every account/);
  });

  it('reads a key over several lines, and counts them', () => {
    const key = ['-----BEGIN KEY-----', 'QUJD', 'QQ==', 'ABC=', '-----END KEY-----'];
    expect(load(`PRIVATE_KEY="${key.join(end)}"${end}hush`)).toEqual({
      env: { PRIVATE_KEY: key.join('\n') },
      warnings: [expect.stringContaining('line 6')],
    });
  });
});

describe('.env', () => {
  it('means what it does to Node, where it is well formed', () => {
    const text = [
      'A=plain words  ',
      'export B="two\\nlines" # note',
      "C='raw\\n # kept'",
      'D=`it\'s "both"`',
      'E=a=b==',
      'F=',
      'G=first',
      'G=last # note',
      'H=C:\\data\\new',
      'I={"a":1}',
      'J=""',
      'K="postgres://db/hunch";',
      'L="two\nlines",',
    ].join('\n');
    expect(load(text)).toEqual({ env: { ...parseEnv(text) }, warnings: [] });
  });

  it.each([
    ['hush#now', 'hush'],
    ['#hush', ''],
  ])('warns that the secret %s is cut, without showing it', (given, WEBHOOK_SECRET) => {
    expect(load(`WEBHOOK_SECRET=${given}`)).toEqual({
      env: { WEBHOOK_SECRET },
      warnings: [expect.stringMatching(/^line 1: WEBHOOK_SECRET is cut at a #(?!.*hush)/)],
    });
  });

  it.each([
    ['spaces around =', '  HUNCH_ALLOWED_ACCOUNTS = acme '],
    ['a later blank', 'HUNCH_ALLOWED_ACCOUNTS=acme\nHUNCH_ALLOWED_ACCOUNTS='],
    ['big-endian UTF-16', Buffer.from('\ufeffHUNCH_ALLOWED_ACCOUNTS=acme', 'utf16le').swap16()],
    ['a line added in UTF-16', Buffer.from('HUNCH_ALLOWED_ACCOUNTS=acme\r\n', 'utf16le')],
  ])('keeps a setting with %s', (_, content) => {
    expect(load(content)).toEqual({ env: ALLOWED, warnings: [] });
  });

  it('has its warnings printed by the App', async () => {
    writeFileSync(file, 'PORT: 1\nAPP_ID=7\n');
    const { stderr } = await hunch(['worker'], { cwd: directory });
    expect(stderr).toMatch(/^hunch: warning: .*line 1 cannot be read.*\nhunch: PRIVATE_KEY/);
  });
});
