import { expect, it } from 'vitest';
import { blocksOf } from '../../../../src/web/backlog/browser/issue/blocks.js';

it.each([
  ['### Steps\r\n\r\none\r\ntwo\r\n\r\nthree', ['heading Steps', 'prose one\ntwo', 'prose three']],
  ['<!-- Describe\nthe bug -->It fails', ['prose It fails']],
  [
    '````md\n```\n# no heading\n<!-- kept -->\n````\nafter',
    ['code ```\n# no heading\n<!-- kept -->', 'prose after'],
  ],
  ['```\nnever closed', ['code never closed']],
  ['```inline``` code', ['prose ```inline``` code']],
  ['<!-- never closed\nIt fails', ['prose <!-- never closed\nIt fails']],
  [' \n', []],
])('splits %j', (markdown, blocks) => {
  expect(blocksOf(markdown).map(({ kind, text }) => `${kind} ${text}`)).toEqual(blocks);
});
