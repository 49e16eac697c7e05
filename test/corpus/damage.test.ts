import { readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { RankedFile } from '../../src/rank/types.js';
import { connectSqlite } from '../../src/support/sqlite.js';
import { INVOICE_ISSUE, openCorpus, pathsOf, repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory } from '../support/git-repo.js';

const PAGE_BYTES = 8192;
const repo = repoWith(SHOP);
let sound: Buffer;
let expected: RankedFile[];

beforeAll(async () => {
  const { corpus, file, rank } = await openCorpus(repo);
  expected = (await rank(INVOICE_ISSUE)).files;
  corpus.close();
  sound = readFileSync(file);
});

function soundCopy() {
  const file = `${temporaryDirectory()}/corpus.sqlite`;
  writeFileSync(file, sound);
  return file;
}

const run = (sql: string) => (file: string) => connectSqlite(file).exec(sql).close();
const zeroedEnd = (table: string, column: string) =>
  run(
    `UPDATE ${table} SET ${column} = unhex(hex(substr(${column}, 1, length(${column}) - 16)) || hex(zeroblob(16)))`,
  );

describe('a damaged corpus is rebuilt, with the same answers', () => {
  it.each<[string, (file: string) => unknown]>([
    ['not a database', (file) => writeFileSync(file, 'garbage '.repeat(1000))],
    ['emptied', (file) => truncateSync(file, 0)],
    ['cut short', (file) => truncateSync(file, statSync(file).size / 2)],
    [
      'overwritten past its schema',
      (file) => writeFileSync(file, Buffer.from(sound).fill(0xa5, PAGE_BYTES)),
    ],
    ['of a later format', run('PRAGMA user_version = 999')],
    ['of format 2', run('DROP TABLE details; PRAGMA user_version = 2')],
    ['without a table', run('DROP TABLE commits')],
    ['without its analyses', run('DELETE FROM analyses')],
    ['without their details', run('DELETE FROM details')],
    ['without its vectors', run('DELETE FROM embeddings')],
    ['without its commits', run('DELETE FROM commits')],
    ['with analyses cut short', run('UPDATE analyses SET data = substr(data, 1, 20)')],
    [
      'with commits a byte short',
      run('UPDATE commits SET data = substr(data, 1, length(data) - 1)'),
    ],
    ['with zeros in its analyses', zeroedEnd('details', 'data')],
    ['with zeros in its commits', zeroedEnd('commits', 'wording')],
    [
      'with a spoilt embedder',
      run("UPDATE settings SET value = x'0102' WHERE name = 'local embedder'"),
    ],
  ])('%s', async (_, spoil) => {
    const file = soundCopy();
    spoil(file);
    const { rank } = await openCorpus(repo, { file });
    expect((await rank(INVOICE_ISSUE)).files).toEqual(expected);
  });
});

it('a damaged corpus is not taken for an index', async () => {
  const file = soundCopy();
  const { corpus } = await openCorpus(repo, { file });
  expect(corpus.isIndexed).toBe(true);
  run('DROP TABLE settings')(file);
  expect(corpus.isIndexed).toBe(false);
  expect(await corpus.ancestry(repo.head)).toEqual([repo.head]);
});

it('a corpus that is deleted while open is made again', async () => {
  const { corpus, file, index, rank } = await openCorpus(repo, { file: soundCopy() });
  expect((await index()).analysed).toBe(0);
  rmSync(dirname(file), { recursive: true });
  expect(corpus.isIndexed).toBe(false);
  expect((await rank(INVOICE_ISSUE)).files).toEqual(expected);
  expect((await openCorpus(repo, { file })).corpus.isIndexed).toBe(true);
});

it('two users of one file take turns, and each sees its own commit', async () => {
  const moving = repoWith(SHOP);
  const commits = [
    moving.head,
    moving.commit({ 'shop/invoice.py': null, 'shop/bill.py': 'def round_total(): pass\n' }),
  ];
  const first = await openCorpus(moving);
  const users = [first, await openCorpus(moving, { file: first.file })];
  const seen = await Promise.all(
    [0, 1, 0, 1].map((turn) =>
      users[turn]!.corpus.at(commits[turn]!, async (corpus) => {
        await new Promise((resolve) => setImmediate(resolve));
        const snapshot = corpus.snapshot();
        const vector = await snapshot.embedder.embedIssue({ title: 'round total' });
        const near = snapshot.nearest('file', vector, 10).map((at) => snapshot.files[at]!.path);
        return near.filter((path) => /invoice|bill/.test(path));
      }),
    ),
  );
  expect(seen).toEqual([
    ['shop/invoice.py'],
    ['shop/bill.py'],
    ['shop/invoice.py'],
    ['shop/bill.py'],
  ]);
  expect(pathsOf(await first.rank(INVOICE_ISSUE))[0]).toBe('shop/bill.py');
});
