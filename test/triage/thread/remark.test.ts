import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../src/config/repo/options.js';
import { renderComment } from '../../../src/triage/comment/render.js';
import { suspectSections } from '../../../src/triage/comment/suspects.js';
import { decide } from '../../../src/triage/decide.js';
import { deniedInReport, readRemark } from '../../../src/triage/thread/remark.js';
import { filesNamed } from '../../../src/triage/thread/ruled-out.js';
import { rankingOf } from '../../support/ranking.js';

const ruledOutBy = (body: string) =>
  [...readRemark(body).verdicts].filter(([, isOut]) => isOut).map(([name]) => name);

describe('plain words', () => {
  it.each([
    'This is not a.ts, that guess is wrong',
    "It isn't in `a.ts`.",
    'its NOT a.ts',
    'The bug is definitely **not** in the file a.ts',
    'That can’t be a.ts:12.',
    "The crash doesn't come from a.ts",
    'This is not caused by a.ts',
    'Not a.ts.',
    'No, not a.ts!',
    "It's not a.ts, it's b.ts",
    "It's not a.ts, could it be b.ts?",
    'The problem is in b.ts, not a.ts',
    'The fix goes in b.ts rather than a.ts',
    "I don't think it's a.ts",
    "I don't think the problem is in a.ts",
    'I doubt a.ts is involved',
    'This has nothing to do with a.ts.',
    'a.ts has nothing to do with it',
    'a.ts is not the problem',
    "a.ts isn't involved here",
    'a.ts is unrelated',
    'a.ts is the wrong file',
    'a.ts is a red herring, look at b.ts',
    'I checked a.ts and it is fine.',
    "I read a.ts and couldn't find anything wrong",
    'We ruled out a.ts yesterday',
    'Forget about a.ts',
    'a.ts? No.',
    'Hunch says a.ts, but that guess is wrong',
    'Wrong file: a.ts',
    'The first guess (a.ts) is wrong.',
    'Your suggestion, a.ts, was clearly off',
    'The bot lists a.ts. That guess is wrong.',
    '> the first row\nIt is not a.ts',
    'It is not [`a.ts`](https://github.com/o/r/blob/0abc/a.ts#L1-L9)',
    'Not https://github.com/o/r/blob/main/a.ts#L3.',
    '不是a.ts的问题',
    'a.tsは関係ないです',
    'Es liegt nicht an a.ts',
  ])('%j rules out a.ts, and no longer names it', (body) => {
    expect(ruledOutBy(body)).toEqual(['a.ts']);
    expect(readRemark(body).details).not.toContain('a.ts');
    expect(readRemark(body).details.includes('b.ts')).toBe(body.includes('b.ts'));
  });

  it.each([
    "It's not a.ts or b.ts",
    'It is neither a.ts nor b.ts',
    'Neither a.ts nor b.ts is the cause',
    'a.ts and b.ts are unrelated',
    'Not a.ts. Not b.ts either.',
  ])('%j rules out both', (body) => {
    expect(ruledOutBy(body)).toEqual(['a.ts', 'b.ts']);
  });

  it.each([
    'a.ts does not handle an empty list',
    'a.ts is not loaded',
    'The code in a.ts is wrong',
    'The check in a.ts is not the right one',
    'The key is not in a.ts',
    'It works in b.ts but not in a.ts',
    'It is not only a.ts',
    "Isn't it a.ts?",
    'So it is not a.ts?',
    'Why not a.ts',
    "If it's not a.ts, I have no idea",
    'It is not just a.ts',
    'a.ts is fine until the cache fills',
    'It does not find a.ts',
    'The watcher should ignore a.ts',
    'That guess is wrong, it is a.ts',
    'That guess is wrong, look at a.ts',
    'Wrong file, see a.ts',
    '```\nit is not a.ts\n```',
  ])('%j rules out nothing, and stays as it is', (body) => {
    expect([ruledOutBy(body), readRemark(body).details]).toEqual([[], body]);
  });

  it.each([
    "I'm not sure it's a.ts",
    'Why does Hunch suggest a.ts?',
    'a.ts is wrong',
    'a.ts is never even called',
  ])('%j is in doubt, so it neither rules a.ts out nor names it', (body) => {
    expect([ruledOutBy(body), readRemark(body).details]).toEqual([
      [],
      body.replace('a.ts', '').trim(),
    ]);
  });

  it('that describe a fault by a contrast rule out no class, and nothing in a report', () => {
    expect(ruledOutBy('It returns a TextNode, not DataNode.')).toEqual([]);
    expect(deniedInReport('Use a-debug.js, not a.js.\nEdit: it is not b.js')).toEqual(['b.js']);
  });

  it('take a verdict back', () => {
    expect(ruledOutBy('It is not a.ts.\nEdit: it is in a.ts after all.')).toEqual([]);
  });

  it('know a file by an identifier, but not by a single word', () => {
    expect(ruledOutBy('It is not openBrowser. It is not `config`.')).toEqual(['openBrowser']);
  });

  it.each(['a.b ', 'not a.ts, ', '`', '[', 'a/', 'the ', 'surely ', '§1 ', '1% ', 'From: a\n'])(
    'are read to the end of a comment full of %j',
    (unit) => {
      const line = unit.repeat(380 / unit.length);
      const body = `${`x.ts ${line}\n`.repeat(80)}${line.repeat(80)}`;
      expect(ruledOutBy(`It is not z.ts.\n${body}`)).toContain('z.ts');
    },
  );
});

describe("a copy of Hunch's comment", () => {
  const markdown = renderComment(
    decide({
      config: DEFAULT_CONFIG,
      ranking: { ...rankingOf(), tests: [{ path: 'test/f1.test.ts', probability: 0.5 }] },
      repositoryUrl: 'https://github.com/acme/widgets',
      explain: { path: 'src/f1.ts' },
      requested: true,
    }).comment!,
  );
  const shown = [
    'Where the fix probably goes',
    '',
    'Chance\tFile\tWhy',
    '28%\tsrc/f1.ts',
    'in openBrowser\tdefines openBrowser',
    'named in the title',
    '<1%\t…/deep/f2.ts\tchanged by 3 similar fixes',
    '2 tests to run',
    'test/f1.test.ts, test/f2.test.ts',
  ].join('\n');

  it.each([
    ['quoted', markdown.replace(/^/gm, '> ')],
    ['pasted', markdown],
    ['pasted without its footer', markdown.replace(/<sub>Hunch at.*/, '')],
    ['in a blockquote', `<blockquote>\nsrc/f1.ts\n</blockquote>`],
    ['in a fence', `\`\`\`\n${shown}\n\`\`\``],
    ['copied from the page', shown],
    ['of one row', markdown.split('\n').find((line) => line.includes('%'))!],
  ])('%s is no evidence, and the words around it are', (_, copy) => {
    const { details, verdicts } = readRemark(`I ran main.ts.\n\n${copy}\n\nalso lib.ts fails`);
    expect(details).not.toMatch(/f\d|openBrowser/);
    expect([details, verdicts.size]).toEqual([expect.stringMatching(/main\.ts.*lib\.ts/s), 0]);
  });

  const suspects = suspectSections({
    ...{ files: [], unsure: false, related: [], configProblems: [], offersCommands: false },
    repositoryUrl: 'https://github.com/acme/widgets',
    range: { good: 'v2.3.1', bad: 'v2.4.0', commits: 1204 },
    suspects: [
      { commit: 'a'.repeat(40), subject: 'Tidy', reasons: ['changed `open` in `src/f1.ts`'] },
      { commit: 'b'.repeat(40), subject: 'Move f2.ts', reasons: ['its diff has `browser`'] },
    ],
  }).join('\n\n');

  it.each([
    ['pasted', suspects],
    ['copied from the page', suspects.replace(/^- |\(https\S+\)|[*`[\]]/gm, '')],
    ['cut to one row', suspects.split('\n').at(-1)!],
  ])('has suspects that are no evidence when %s', (_, copy) => {
    const own = ['- aaaaaaa changed main.ts', 'Suspects are lib.ts and app.ts'];
    expect(readRemark(own.join(`\n\n${copy}\n\n`)).details.split(/\n+/)).toEqual(own);
  });

  it('under a reply by e-mail is none either', () => {
    const body = `Still broken.\n\n-----Original Message-----\nFrom: hunch\n\nsrc/f1.ts`;
    expect(readRemark(body).details).toBe('Still broken.');
  });

  it("is not seen in a build's progress", () => {
    const log = '45% building src/a.js\nfailed in src/b.js';
    expect(readRemark(log).details).toBe(log);
  });
});

it.each([
  ['src/a.ts', ['src/a.ts']],
  ['index.ts', ['src/x/index.ts', 'src/y/index.ts']],
  ['x/index.ts', ['src/x/index.ts']],
  ['openbrowser.ts', ['src/openBrowser.ts']],
  ['openBrowser', ['src/openBrowser.ts']],
  ['src/x', ['src/x/index.ts']],
  ['C:\\work\\src\\a.ts', ['src/a.ts']],
  ['Browser.ts', undefined],
  ['*', undefined],
])('the name %s stands for %j', (name, paths) => {
  const tree = ['src/a.ts', 'b/src/a.ts', 'src/x/index.ts', 'src/y/index.ts', 'src/openBrowser.ts'];
  const files = tree.map((path) => ({ path }));
  expect(filesNamed([name], files).get(name)).toEqual(paths);
});
