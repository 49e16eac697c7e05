import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { UserError } from '../../src/support/errors.js';
import { readRows } from '../../src/text/json-rows.js';
import { temporaryDirectory } from '../support/git-repo.js';

const schema = z.looseObject({ title: z.string() });
const rows = [{ title: 'a "}" and a \\', labels: [{ name: '[' }] }, { title: '見出し\n\u2028' }];
const lines = rows.map((row) => JSON.stringify(row));

function fileWith(content: string | Buffer) {
  const file = join(temporaryDirectory(), 'rows.json');
  writeFileSync(file, content);
  return file;
}

it.each([
  ['JSON lines', `${lines.join('\r\n\r\n')}\n`],
  ['lines that end in commas', lines.join(',\n')],
  ['an array', JSON.stringify(rows)],
  ['an indented array', JSON.stringify(rows, null, 2)],
  ['an array for each page', `[${lines[0]}][]\n[${lines[1]}]`],
  ['indented objects', rows.map((row) => JSON.stringify(row, null, '\t')).join('\n')],
  ['two files joined, each with its mark', `\ufeff${lines.join('\n\ufeff')}`],
  ['an array that PowerShell saved', Buffer.from(`\ufeff${JSON.stringify(rows)}`, 'utf16le')],
])('reads %s', (_, content) => {
  expect(readRows(fileWith(content), schema)).toEqual(rows);
});

it('reads back whatever JSON a row holds', () => {
  const file = fileWith('');
  const row = fc.record({ title: fc.string({ unit: 'binary' }), more: fc.jsonValue() });
  const readsBack = fc.property(fc.array(row), fc.nat(2), (written, indent) => {
    const text = JSON.stringify(written, null, indent);
    writeFileSync(file, text);
    expect(readRows(file, schema)).toEqual(JSON.parse(text));
  });
  fc.assert(readsBack, { seed: 1, numRuns: 50 });
});

it.each([
  ["{'title': 'a'}", /line 2: not valid JSON.*single quotes/],
  ['{“title”: “a”}', /line 2: .*curly quotes/],
  ['{title: "a"}', /line 2: .*name has no quotes/],
  ['{"title": "it\'s // fine",\n "n": 1,\n}', /line 3: .*comma before a closing/],
  ['{"title": "a"\n "n": 1}', /line 2: .*comma or a colon is missing/],
  ['{"title": "None", "body": None}', /line 2: .*value that JSON lacks/],
  ['```json', /line 2: .*Markdown fence/],
  ['// a note', /line 2: .*a comment/],
  ['{"title": "C:\\Users"}', /line 2: .*lone backslash/],
  ['{"title": "a\tb"}', /line 2: .*a tab/],
  ['{"title": "say "hi" twice"}', /line 2: .*double quote in it/],
  ['{"title": "one\ntwo"}', /line 2: .*does not end on its line/],
  ['{"title": \n{"title": "a"}\n', /line 2: .*ends before/],
  ['[{"title": "a"},\n', /line 2, row 3: .*ends before/],
  ['title,body', /line 2: .*one JSON object on each line/],
  ['[{"title": "a"}, {"title": 1}]', /line 2, row 3: "title": .*expected string/],
  ['{"name": "a"}', /line 2: "title" is missing/],
  ['{"issues": [{"title": "a"}]}', /line 2: .*under "issues"/],
])('names the mistake in %j', (text, message) => {
  const read = () => readRows(fileWith(`${lines[0]}\r\n${text}`), schema);
  expect(read).toThrow(UserError);
  expect(read).toThrow(message);
});

it('refuses a file of 600 MB by its limit', () => {
  const file = fileWith('');
  truncateSync(file, 600e6);
  expect(() => readRows(file, schema)).toThrow('larger than the limit of 256 MB');
});
