import { parseHTML } from 'linkedom';
import { marked } from 'marked';
import { expect, it } from 'vitest';
import { renderComment } from '../../../src/triage/comment/render.js';
import { RANKED_COMMIT, rankedFile } from '../../support/ranking.js';

const REPOSITORY = 'https://github.com/acme/app';
const BLOB = `${REPOSITORY}/blob/${RANKED_COMMIT}`;

/** The folded part of a comment with one file and these tests. */
function foldWith(paths: string[], rest = {}) {
  const markdown = renderComment({
    repositoryUrl: REPOSITORY,
    commit: RANKED_COMMIT,
    files: [rankedFile('src/io.py')],
    unsure: false,
    tests: paths.map((path) => ({ path, probability: 0.4 })),
    related: [],
    configProblems: [],
    offersCommands: false,
    ...rest,
  });
  const { body } = parseHTML(`<html><body>${marked.parse(markdown)}</body></html>`).document;
  return [...body.querySelectorAll('details')].find((fold) => /to run/.test(fold.textContent));
}

it('folds the tests into one line of links', () => {
  const fold = foldWith(['tests/test_io.py', 'tests/test_cli.py']);
  expect(fold.querySelector('summary').textContent).toBe('2 tests to run');
  expect(fold.querySelector('p').textContent).toBe('tests/test_io.py, tests/test_cli.py');
  expect([...fold.querySelectorAll('a')].map((link) => link.getAttribute('href'))).toEqual([
    `${BLOB}/tests/test_io.py`,
    `${BLOB}/tests/test_cli.py`,
  ]);
});

it.each([
  ['tests/@team #1 (a).py', 'tests/%40team%20%231%20%28a%29.py'],
  ['tests/`</details>|[x].py', 'tests/%60%3C/details%3E%7C%5Bx%5D.py'],
])('keeps %j as text', (path, encoded) => {
  const link = foldWith([path]).querySelector('a');
  expect(link.querySelector('code').textContent).toBe(path);
  expect(link.getAttribute('href')).toBe(`${BLOB}/${encoded}`);
});

it('gives a bare path where there is nothing to link to', () => {
  const fold = foldWith(['tests/test_io.py'], { repositoryUrl: undefined });
  expect(fold.querySelector('summary').textContent).toBe('1 test to run');
  expect(fold.querySelector('p').innerHTML).toBe('<code>tests/test_io.py</code>');
});

it('says nothing of tests without any, without files, or beside weak guesses', () => {
  expect(foldWith([])).toBeUndefined();
  expect(foldWith(['tests/test_io.py'], { files: [] })).toBeUndefined();
  expect(foldWith(['tests/test_io.py'], { unsure: true })).toBeUndefined();
});
