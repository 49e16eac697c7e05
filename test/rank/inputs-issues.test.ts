import { beforeAll, describe, expect, it } from 'vitest';
import {
  creditOf,
  framesOf,
  INVOICE_ISSUE,
  openCorpus,
  pathsOf,
  repoWith,
  SHOP,
  type TestCorpus,
} from '../support/corpus.js';

const numbered = (count: number) =>
  Array.from({ length: count }, (_, at) => `export const step${at} = ${at};\n`).join('');

let shop: TestCorpus;
beforeAll(async () => {
  shop = await openCorpus(
    repoWith({
      ...SHOP,
      'shop/utils.py': 'def slugify(text):\n    return text.lower()\n',
      'shop/config.py': 'DEBUG = False\n',
      'pkg/core/io.py': 'def read_block(stream):\n    return stream.read()\n',
      'src/example.js': 'export function sample() {}\n',
      'src/App.tsx': 'export function Shell() {}\n',
      'src/New.java': 'class Fresh {}\n',
      'src/a b.ts': numbered(12),
      'shop/one.py': 'def check():\n    raise Error("在庫が不足しています")\n',
      'shop/two.py': '# 计算运费和折扣\ndef compute():\n    pass\n',
      'shop/three.py': '# Vérifie la dernière échéance\ndef verify():\n    pass\n',
    }),
  );
});

const rank = (title: string, body?: string | null) => shop.rank({ title, body }, { top: 20 });

describe('a missing part', () => {
  it.each([null, undefined, '', ' \r\n'])('body %j: the title is ranked', async (body) => {
    const { files } = await shop.rank({ title: INVOICE_ISSUE.title, body, author: null });
    expect(files[0]).toMatchObject({ path: 'shop/invoice.py', symbol: 'round_total' });
    expect(files[0]!.reasons).toContain('defines `round_total`');
  });
});

describe('a template that was left in', () => {
  const versions = [
    'cart',
    'mailer',
    'numpy',
    'scipy',
    'pandas',
    'smtp',
    'slugify',
    'jinja',
    'flask',
    'click',
  ]
    .map((name, at) => `${name}: 1.${at}.0`)
    .join('\n');

  it.each([
    ['a hint', '<!-- e.g. src/example.js -->'],
    ['unticked boxes', '- [ ] I tried the mailer\n- [ ] It is about the cart'],
    ['an unanswered field', '### Mail receipt\n\n_No response_'],
    ['a version dump', versions],
  ])('%s changes nothing', async (_, leftover) => {
    const { title, body } = INVOICE_ISSUE;
    expect((await rank(title, `${body}\n\n${leftover}`)).files).toEqual(
      (await rank(title, body)).files,
    );
  });
});

describe('frames', () => {
  it('are found in a Windows traceback with colours', async () => {
    const ranking = await rank(
      'It crashes',
      [
        '\x1b[31mTraceback (most recent call last):\x1b[0m',
        '  File \x1b[35m"C:\\proj\\venv\\Lib\\site-packages\\pkg\\core\\io.py"\x1b[0m, line \x1b[35m9\x1b[0m',
        'OSError: closed',
      ].join('\r\n'),
    );
    expect(framesOf(ranking)).toEqual(['pkg/core/io.py']);
    expect(ranking.files[0]!.path).toBe('pkg/core/io.py');
    expect(ranking.files[0]!.reasons).toContain('innermost frame of the stack trace');
  });

  it.each([
    '/usr/lib/python3.11/site-packages/requests/utils.py',
    '/usr/lib/python3.11/email/utils.py',
    '/home/reporter/project/utils.py',
  ])('in %s give our utils.py no credit', async (path) => {
    const body = `Traceback (most recent call last):\n  File "${path}", line 9, in guess_name\nOSError`;
    const ranking = await rank('It crashes', body);
    expect(framesOf(ranking)).toEqual([]);
    expect(creditOf(ranking, 'shop/utils.py', 'trace')).toEqual([]);
    expect(creditOf(ranking, 'shop/utils.py', 'file-name')).toEqual([]);
  });
});

describe('a link to lines', () => {
  const link = (repo: string, revision: string) =>
    `See https://github.com/${repo}/blob/${revision}/src/a%20b.ts#L3-L9`;

  it.each(['0123456789abcdef0123456789abcdef01234567', 'main', 'branch/with/slash'])(
    'at %s is a permalink',
    async (revision) => {
      const [first] = (await rank('Wrong value', link('acme/shop', revision))).files;
      expect(first).toMatchObject({ path: 'src/a b.ts', lines: [3, 9] });
      expect(first!.reasons).toContain('linked from the issue');
    },
  );

  it('in another repository is none', async () => {
    const ranking = await rank('Wrong value', link('other/project', 'main'));
    expect(creditOf(ranking, 'src/a b.ts', 'permalink')).toEqual([]);
    expect(creditOf(ranking, 'src/a b.ts', 'file-name')).toEqual([]);
  });
});

describe('a file named with a common word', () => {
  it('gets no credit for the word', async () => {
    const ranking = await rank('New App ignores the config', 'The App reads a New config.');
    for (const path of ['src/App.tsx', 'src/New.java', 'shop/config.py']) {
      expect(creditOf(ranking, path, 'file-name')).toEqual([]);
    }
  });

  it('gets credit for its whole name', async () => {
    const { files } = await rank('App.tsx is blank');
    expect(files[0]!.reasons).toContain('the issue names `App.tsx`');
  });
});

it.each([
  ['注文すると在庫が不足と表示される', 'shop/one.py'],
  ['运费不对', 'shop/two.py'],
  ['Mauvaise échéance', 'shop/three.py'],
  ['Mauvaise ÉCHÉANCE'.normalize('NFD'), 'shop/three.py'],
])('the words of %s find %s', async (title, path) => {
  expect(pathsOf(await rank(title))[0]).toBe(path);
});

it.each([
  'c++',
  'a.b',
  'NOT',
  '"',
  '🔥🎉',
  '__proto__',
  'constructor',
  '<|endoftext|>',
  '\ud800',
  '\0',
])('%j is ranked like any other text', async (text) => {
  const { files, confidence } = await rank(text, `${text} \`${text}\``);
  expect(files).toHaveLength(14);
  for (const chance of [confidence, ...files.map(({ probability }) => probability)]) {
    expect(chance >= 0 && chance <= 1).toBe(true);
  }
  expect(pathsOf(await rank(`${INVOICE_ISSUE.title} ${text}`, text))[0]).toBe('shop/invoice.py');
});

describe('a huge body leaves the title its say', () => {
  const log = Array.from(
    { length: 1500 },
    (_, at) => `12:00:${at} INFO worker-${at} polled queue${at} ok`,
  );
  it.each([
    ['a folded log', `<details>\n\n${log.join('\n').slice(0, 65_500)}\n\n</details>`],
    ['one line of a/', 'a/'.repeat(30_000)],
    ['one line of *a_', '*a_'.repeat(20_000)],
    ['nested quotes', `${'>'.repeat(5000)} deep`],
    ['spaced nested quotes', `${'> '.repeat(5000)}deep`],
  ])('%s', async (_, body) => {
    const { files } = await rank(INVOICE_ISSUE.title, body);
    expect(files[0]).toMatchObject({ path: 'shop/invoice.py', symbol: 'round_total' });
  });
});
