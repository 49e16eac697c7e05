import { describe, expect, it } from 'vitest';
import type { RankedFile } from '../../../src/rank/types.js';
import { renderComment } from '../../../src/triage/comment/render.js';
import { bookshop } from '../../support/bookshop.js';
import { hunch } from '../../support/cli.js';
import { rankedFile } from '../../support/ranking.js';

const render = (files: RankedFile[]) =>
  renderComment({
    files,
    tests: [{ path: 'test_it.py', probability: 0.5 }],
    unsure: false,
    related: [],
    configProblems: [],
    offersCommands: false,
  });
const withChances = (...chances: number[]) =>
  render(chances.map((probability, at) => rankedFile(`f${at}.py`, { probability })));
const openFiles = (markdown: string) => markdown.split('<details>')[0]!.match(/f\d\.py/g) ?? [];

it('folds the rows under 5%', () => {
  const markdown = withChances(0.9, 0.05, 0.049, 0.01);
  expect(openFiles(markdown)).toEqual(['f0.py', 'f1.py']);
  expect(markdown).toContain('<summary>2 more files</summary>');
});

it('calls them weak guesses if all are under 5%', () => {
  const markdown = withChances(0.04, 0.03);
  expect(openFiles(markdown)).toEqual([]);
  expect(markdown).toMatch(/No file stands out[^]*Weak guesses[^]*f1\.py/);
  expect(markdown).not.toMatch(/probably goes|test_it/);
});

it('says when the chances hold', () => {
  expect(withChances(0.9)).toContain('the chances hold if the issue is fixed in this repository');
});

describe('a trace from another version', () => {
  it('is quoted as code', () => {
    expect(render([rankedFile('a.py', { stale_line: 'x = `@octocat` <b>' })])).toContain(
      'it quotes <code>x &#61; &#96;&#64;octocat&#96; &#60;b&#62;</code>, which is not in `a.py`',
    );
  });

  it('is pointed out by every command', async () => {
    const body = '  File "/srv/shop/clock.py", line 2, in stamp\n    return time.time()\nOSError';
    const issue = ['--repo', bookshop().directory, '--title', 'Crash', '--body', body];
    for (const args of [['rank'], ['triage'], ['triage', '--markdown']]) {
      expect((await hunch([...args, ...issue])).stdout).toContain(
        'The trace seems to come from another version: it quotes `return time.time()`, which is not in `shop/clock.py` at this commit.',
      );
    }
    for (const command of ['rank', 'triage']) {
      const { files } = JSON.parse((await hunch([command, '--json', ...issue])).stdout);
      expect(files.filter((file) => 'stale_line' in file)).toMatchObject([
        { path: 'shop/clock.py', stale_line: 'return time.time()' },
      ]);
    }
  });
});
