import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../src/config/repo/options.js';
import { parseCommand } from '../../../src/triage/commands.js';
import type { RelatedIssue } from '../../../src/triage/comment/content.js';
import { COMMENT_MARKER, OFF_COMMENT, renderComment } from '../../../src/triage/comment/render.js';
import { decide, type TriageInput } from '../../../src/triage/decide.js';
import { RANKED_COMMIT, rankedFile, rankingOf } from '../../support/ranking.js';

const REPOSITORY = 'https://github.com/acme/app';
const BLOB = `${REPOSITORY}/blob/${RANKED_COMMIT}`;

function render(input: Partial<TriageInput>) {
  const all = { config: DEFAULT_CONFIG, ranking: rankingOf(), repositoryUrl: REPOSITORY, ...input };
  const markdown = renderComment(decide(all).comment!);
  const { body } = parseHTML(`<html><body>${marked.parse(markdown)}</body></html>`).document;
  const select = (selector: string) => [...body.querySelectorAll(selector)];
  const links = select('a').map((link) => link.getAttribute('href')!);
  return { markdown, select, links, text: body.textContent! };
}

describe('files', () => {
  it('shows the likeliest few and folds the rest', () => {
    const { select, markdown } = render({ record: { hits: 41, fixes: 47 } });
    expect([select('body > table tbody tr').length, select('details tbody tr').length]).toEqual([
      3, 7,
    ]);
    expect(markdown.startsWith(COMMENT_MARKER)).toBe(true);
    expect(markdown).toContain('right file in the top 10 for 41 of the last 47 fixes');
  });

  it('gives the chance, the lines, the symbol and the reasons', () => {
    const reasons = ['innermost frame of the traceback', 'defines `parse_header`', 'third'];
    const files = [rankedFile('io.py', { probability: 0.999, symbol: 'Reader.__init__', reasons })];
    expect(render({ ranking: rankingOf(files) }).markdown).toContain(
      `| 99% | [\`io.py\`](${BLOB}/io.py#L3-L9)<br>in&nbsp;\`Reader.__init__\` | innermost frame of the traceback<br>defines \`parse_header\` |`,
    );
  });

  it.each([
    ['文档/a b.ts', '%E6%96%87%E6%A1%A3/a%20b.ts'],
    ['-x/"a"\n(b)#?.ts', '-x/%22a%22%0A%28b%29%23%3F.ts'],
    ['README.md', 'README.md?plain=1'],
  ])('links %j', (path, tail) => {
    expect(render({ ranking: rankingOf([rankedFile(path)]) }).links).toEqual([
      `${BLOB}/${tail}#L3-L9`,
    ]);
  });

  it('shortens long paths only as far as they stay distinct', () => {
    const middle = 'src/main/java/org/example/project';
    const paths = [
      `a/${middle}/server/Main.java`,
      `ab/${middle}/Util.java`,
      `cd/${middle}/Util.java`,
      'a/src/main/java/org/Short.java',
      'a/docs/guide/short.md',
    ];
    const { select } = render({ ranking: rankingOf(paths.map((path) => rankedFile(path))) });
    expect(select('td a').map((link) => link.textContent)).toEqual([
      '…/server/Main.java',
      ...paths.slice(1, 3),
      '…/org/Short.java',
      'a/docs/guide/short.md',
    ]);
  });

  it('names a constructor once', () => {
    const symbols = ['Parser.Parser', 'Outer.Inner.Inner', 'MyTag.Tag'];
    const files = symbols.map((symbol, at) => rankedFile(`${at}.java`, { symbol }));
    const { select } = render({ ranking: rankingOf(files) });
    expect(select('td > code').map(({ textContent }) => textContent)).toEqual([
      'Parser',
      'Outer.Inner',
      'MyTag.Tag',
    ]);
  });

  it('gives line numbers where there is nothing to link to', () => {
    const { links, text } = render({ repositoryUrl: undefined });
    expect(links).toEqual([]);
    expect(text).toContain('src/f1.ts:3-9');
  });

  it('drops the last files of a list that is too long', () => {
    const files = Array.from({ length: 1000 }, (_, index) => rankedFile(`src/${index}.ts`));
    const { markdown, links } = render({
      config: { ...DEFAULT_CONFIG, max_files: 1000 },
      ranking: rankingOf(files),
    });
    expect(markdown.length).toBeGreaterThan(60_000);
    expect(markdown.length).toBeLessThanOrEqual(65_536);
    expect(links).toEqual(files.slice(0, links.length).map(({ path }) => `${BLOB}/${path}#L3-L9`));
  });

  it('folds every weak guess', () => {
    const { select, text } = render({ ranking: rankingOf(undefined, false), requested: true });
    expect(text).toContain('No file stands out.');
    expect(select('body > table')).toEqual([]);
  });

  it('explains a file by its evidence and its shares', () => {
    const shares = { text: 0.4, trace: 1.2, kind: -0.3, author: 0 };
    const ranking = rankingOf([rankedFile('a.ts', { shares, reasons: ['in the trace'] })]);
    const { select, text } = render({ ranking, explain: { path: 'a.ts' } });
    expect(text).toContain('About a.ts: 60%, number 1 in the list.');
    expect(select('li').map((item) => item.textContent)).toEqual([
      'Evidence: in the trace',
      'Raises its score: trace +1.20, text +0.40',
      'Lowers its score: kind −0.30',
    ]);
  });
});

describe('related issues', () => {
  const related: RelatedIssue[] = [
    { number: 1, title: 'Crash', state: 'closed', fix: { pullRequest: 9 } },
    {
      number: 2,
      title: 'Why?',
      state: 'closed',
      stateReason: 'NOT_PLANNED',
      answer: { commentId: 7 },
    },
    { number: 3, title: 'Hang', state: 'closed', fix: { commit: RANKED_COMMIT } },
  ];

  it('says how each ended, and links through the host that leaves no cross-reference', () => {
    const { select, links } = render({ related, ranking: undefined });
    expect(select('li').map((item) => item.textContent)).toEqual([
      '#1 Crash · closed, fixed by #9',
      '#2 Why? · closed as not planned, with a maintainer’s answer',
      '#3 Hang · closed, fixed by 0123456',
    ]);
    const quiet = ['issues/1', 'pull/9', 'issues/2', 'issues/2#issuecomment-7', 'issues/3'];
    expect(links).toEqual([
      ...quiet.map((tail) => `https://redirect.github.com/acme/app/${tail}`),
      `${REPOSITORY}/commit/${RANKED_COMMIT}`,
    ]);
  });

  it('holds no address of an issue or pull request on Enterprise Server', () => {
    const { markdown, links } = render({
      related,
      repositoryUrl: 'https://git.example.com/acme/app',
    });
    expect(markdown).not.toMatch(/(?:issues|pull)\/\d|github\.com/);
    expect(links).toContain('https://git.example.com/acme/app/issues?q=is%3Aissue+1');
  });
});

it('names a mistake in the configuration, but nothing of an inherited file', () => {
  const problem = { line: 2, message: '`secret` is not an option.' };
  expect(render({ configProblems: [problem] }).text).toContain('line 2: secret is not an option.');
  const { text } = render({ configProblems: [{ ...problem, inheritedFrom: 'acme/secret:h.yml' }] });
  expect(text).toContain('has a mistake');
  expect(text).not.toContain('secret');
});

it('holds no command of its own', () => {
  expect([OFF_COMMENT, render({}).markdown].map(parseCommand)).toEqual([undefined, undefined]);
});

describe('hostile text', () => {
  function renderEverywhere(text: string, count = 1) {
    const inner = text.replace(/[`\n]/g, '');
    const reasons = Array(8).fill(`defines \`x${inner}\``);
    const files = Array(count).fill(rankedFile(`x${text}`, { symbol: `x${text}`, reasons }));

    return render({
      config: { ...DEFAULT_CONFIG, max_files: 25 },
      ranking: rankingOf(files),
      explain: { path: `x${text}` },
      related: [true, false].map((isDuplicate) => ({
        number: 1,
        title: `${text}x`,
        state: 'open',
        isDuplicate,
      })),
      pulls: [{ number: 2, title: `${text}x`, draft: false, reason: 'similar' }],
      owners: { codeOwners: [], recentAuthors: [`x${text}`] },
      configProblems: [{ message: `\`x${inner}\` is not an option.` }],
    });
  }
  const shapeOf = ({ select }: ReturnType<typeof render>) =>
    select('*')
      .map((of) => of.tagName)
      .join();
  const harmless = shapeOf(renderEverywhere('plain'));

  function expectOnlyText(text: string): void {
    const rendered = renderEverywhere(text);
    expect(shapeOf(rendered)).toBe(harmless);
    expect(rendered.markdown.match(/<!--/g)).toHaveLength(1);
    for (const link of rendered.links)
      expect(link).toMatch(/^https:\/\/(redirect\.)?github\.com\/acme\/app\//);
    for (const code of rendered.select('code')) code.remove();
    const prose = rendered
      .select('body > *')
      .map((of) => of.textContent)
      .join('\n');
    expect(prose).not.toMatch(/@\w|#\d|GH-\d|:\/\/|:\w+:/i);
  }

  it('shows a path as it is', () => {
    const path = 'a|b`[x](y)<img>@team #1.md';
    expectOnlyText(path);
    const { select } = render({ ranking: rankingOf([rankedFile(path)]) });
    expect(select('td a').map((link) => link.textContent)).toEqual([path]);
  });

  it('never adds markup, a mention or a reference', () => {
    const pieces = [
      ...'`|\\[]()<>*_~!&$ \n\u202e\ud800',
      '@team',
      '#1',
      'GH-2',
      '&#64;a',
      '<!--',
      '</code>',
      '</details>',
      '](http://a.b)',
      'https://github.com/a/b/issues/3',
      'www.a.com',
      'a@b.com',
      ':tada:',
      '\n\n# ',
      '```',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), (parts) =>
        expectOnlyText(parts.join('')),
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  it.each(['<', '|文', '`a', 'a/'])('stays within the limit on long runs of %j', (unit) => {
    const { markdown, select } = renderEverywhere(unit.repeat(400), 25);
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(65_536);
    expect(select('tbody tr').length).toBeGreaterThanOrEqual(5);
  });
});
