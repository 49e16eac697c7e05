import { beforeAll, describe, expect, it } from 'vitest';
import { openCorpus, repoWith, SHOP, type TestCorpus } from '../support/corpus.js';

const HELPERS = Object.fromEntries(
  Array.from({ length: 30 }, (_, at) => [
    `lib/part${at}.py`,
    `import toolkit\nterminal${at} = 1\n`,
  ]),
);
let corpus: TestCorpus;

beforeAll(async () => {
  const repo = repoWith({
    ...SHOP,
    ...HELPERS,
    'shop/links.py':
      '# shop: an error in this issue is a bug. Steps to reproduce: expected output\nimport toolkit\nHELP = "https://github.com/acme/shop/wiki/cookie/recipes"\nHOME = "/usr/share/py"\nFR = "0x7ffe 9fceb02d0ae"\n\n\ndef open_browser():\n    return launch(HELP)\n',
    'shop/screen.py': 'def terminal():\n    return 1\n',
    'shop/codec.c': 'int decode(char *input) {\n  return input[0];\n}\n',
  });
  repo.commit(
    { 'shop/mailer.py': `${SHOP['shop/mailer.py']}\n` },
    { message: 'Tidy imports\n\nSeen while the zebra crossing was repainted.' },
  );
  corpus = await openCorpus(repo);
});

async function fileFor(path: string, title: string, body = '') {
  const { files } = await corpus.rank({ title, body }, { include: path });
  return files.find((file) => file.path === path)!;
}

const reasonsFor = async (...args: Parameters<typeof fileFor>) => (await fileFor(...args)).reasons;
const cited = (reasons: string[]) => reasons.filter((reason) => /`|quotes|similar/.test(reason));

describe('reasons', () => {
  it.each([
    ['an address', 'See https://github.com/acme/shop/wiki/cookie/recipes'],
    ['an address in a log', '```\nGET https://github.com/acme/shop/wiki/cookie/recipes\n```'],
    ["a form's words", 'My steps gave this output, which I expected.'],
    ['what every report says', 'This issue is an error, and a bug.'],
    ["the project's name", 'I use shop.'],
    ['a word of most files', 'I use the toolkit.'],
    ['folders and extensions', 'I ran /usr/share/thing.py today.'],
    ['ids and initials', 'FR: at 0x7ffe since 9fceb02d0ae'],
  ])('do not cite %s', async (_, body) => {
    const reasons = await reasonsFor('shop/links.py', 'The browser is slow', body);
    expect(cited(reasons)).toEqual(['matches `browser`']);
  });

  it('do not cite a name twice', async () => {
    const reasons = await reasonsFor('shop/invoice.py', 'round_total loses cents');
    expect(reasons.filter((reason) => reason.includes('`round_total`'))).toEqual([
      'defines `round_total`',
    ]);
  });

  it('do not add that a linked file is named', async () => {
    const body = 'In shop/cart.py: https://github.com/acme/shop/blob/main/shop/cart.py';
    const reasons = await reasonsFor('shop/cart.py', 'Trouble', body);
    expect(reasons.filter((reason) => reason.includes('the issue'))).toEqual([
      'linked from the issue',
    ]);
  });

  it('do not make a definition of a word that many files use', async () => {
    expect(await reasonsFor('shop/screen.py', 'My terminal flickers')).not.toContain(
      'defines `terminal`',
    );
  });

  it('call a commit similar only if its subject shows why', async () => {
    expect(cited(await reasonsFor('shop/mailer.py', 'The zebra crossing'))).toEqual([]);
    expect(await reasonsFor('shop/mailer.py', 'Tidy the imports')).toContain(
      'changed by a similar commit, `Tidy imports`',
    );
  });
});

describe('a line that a trace quotes', () => {
  const FORMS = {
    Python: (source) => `  File "/srv/shop/invoice.py", line 40, in round_total\n    ${source}`,
    IPython: (source) =>
      `File /srv/shop/invoice.py:40, in round_total(amount)\n     39 gone = 1\n---> 40     ${source}`,
    pytest: (source) =>
      `    def round_total(amount):\n>       ${source}\nE       TypeError\n\nshop/invoice.py:40: TypeError`,
  };
  const staleLineOf = async (trace: string, path = 'shop/invoice.py') =>
    (await fileFor(path, 'Crash', `\`\`\`\n${trace}\n\`\`\``)).stale_line;

  it.each(Object.entries(FORMS))('is stale once it is gone, in %s', async (_, traceWith) => {
    expect(await staleLineOf(traceWith('return int(amount)'))).toBe('return int(amount)');
    expect(await staleLineOf(traceWith('return math.floor(amount*100) / 100'))).toBeUndefined();
  });

  it.each([
    ['return *input;', 'return *input;'],
    ['return input[0];', undefined],
    ['shop/codec.c: No such file or directory.', undefined],
  ])('in gdb: %s', async (source, stale) => {
    const trace = `#0  decode (input=0x0) at shop/codec.c:9\n9\t  ${source}`;
    expect(await staleLineOf(trace, 'shop/codec.c')).toBe(stale);
  });

  it.each(['return math.floor(amo...', '...', '[snipped]', 'TypeError: no number'])(
    'is not taken from %j',
    async (text) => expect(await staleLineOf(FORMS.Python(text))).toBeUndefined(),
  );

  it("is not taken from a library's file of the same name", async () => {
    const trace = '  File "/usr/lib/python3/site-packages/bills/invoice.py", line 4, in f\n    g()';
    expect(await staleLineOf(trace)).toBeUndefined();
  });
});
