import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Blob, parseBlobs } from '../../src/git/blobs.js';
import { parseLog } from '../../src/git/log.js';
import { parseTree, parseTreeDifferences } from '../../src/git/tree.js';

const SEEDED = { seed: 7, numRuns: 200 };
const MAX_BYTES = 6;
const MODES = { file: '100755', symlink: '120000', submodule: '160000' };

const id = fc.nat().map((number) => number.toString(16).padStart(40, 'a'));
const awkward = fc.constantFrom(
  ':',
  ' ',
  '\t',
  '\n',
  '"',
  '文',
  '🔥',
  'a',
  '/',
  '040000 tree ',
  'D',
);
const text = fc.string({ unit: awkward });
const path = fc.string({ unit: awkward, minLength: 1 });
const entry = fc.record({ path, id, type: fc.constantFrom('file', 'symlink', 'submodule') });

async function blobsOf(chunks: Buffer[]) {
  const blobs: Blob[] = [];
  for await (const blob of parseBlobs(chunks, MAX_BYTES)) blobs.push(blob);
  return blobs;
}

it('blobs are read whole, wherever the pipe cuts them', async () => {
  const blob = fc.record({ id, content: fc.option(text.map((given) => Buffer.from(given))) });
  const property = fc.asyncProperty(
    fc.array(blob),
    fc.integer({ min: 1, max: 90 }),
    async (blobs, size) => {
      const output = Buffer.from(
        blobs
          .map(({ id, content }) =>
            content ? `${id} blob ${content.length}\n${content}\n` : `${id} missing\n`,
          )
          .join(''),
      );
      const chunks = Array.from({ length: Math.ceil(output.length / size) }, (_, at) =>
        output.subarray(at * size, (at + 1) * size),
      );
      expect(await blobsOf(chunks)).toEqual(
        blobs.map(({ id, content }) =>
          !content ? { id } : content.length > MAX_BYTES ? { id, tooLarge: true } : { id, content },
        ),
      );
    },
  );
  await fc.assert(property, SEEDED);
});

it('trees and their differences keep any path', () => {
  const property = fc.property(fc.array(entry), (entries) => {
    const listing = entries.map(({ path, id, type }) => `${MODES[type]} blob ${id}\t${path}\0`);
    expect(parseTree(Buffer.from(listing.join('')))).toEqual(entries);
    const raw = entries.map(
      ({ path, id, type }, at) =>
        `:100644 ${at % 2 ? '000000' : MODES[type]} ${id} ${id} ${at % 2 ? 'D' : 'M'}\0${path}\0`,
    );
    expect(parseTreeDifferences(Buffer.from(raw.join('')))).toEqual(
      entries.map((entry, at) => ({
        path: entry.path,
        entry: at % 2 ? undefined : entry,
        before: { ...entry, type: 'file' },
      })),
    );
  });
  fc.assert(property, SEEDED);
});

it('a log keeps any name, message and path', () => {
  const change = fc.record({ status: fc.constant('renamed'), path, previousPath: path, blob: id });
  const commit = fc.record({
    sha: id,
    parents: fc.array(id, { maxLength: 3 }),
    time: fc.nat(),
    authorName: text,
    authorEmail: text,
    message: text,
    changes: fc.array(change, { maxLength: 3 }),
  });
  const property = fc.property(fc.array(commit), (commits) => {
    const fields = commits.flatMap(({ sha, time, parents, changes, ...said }) => [
      `${sha} ${time} ${parents.join(' ')}`,
      ...[said.authorName, said.authorEmail, said.message],
      ...changes.flatMap(({ blob, path, previousPath }, at) => [
        `${at === 0 ? '\n' : ''}:100644 100644 ${sha} ${blob} R090`,
        previousPath,
        path,
      ]),
    ]);
    expect(parseLog(Buffer.from(fields.map((field) => `${field}\0`).join('')))).toEqual(commits);
  });
  fc.assert(property, SEEDED);
});

it('no output makes a parser fail, or find more than there is', async () => {
  const piece = fc.constantFrom(
    '\0',
    '\n',
    '\t',
    ' ',
    ':',
    'R',
    '3',
    '99999999999999999999',
    'blob',
    '\xff',
  );
  const property = fc.asyncProperty(fc.string({ unit: piece, size: 'medium' }), async (given) => {
    const output = Buffer.from(given, 'latin1');
    const results = [
      parseLog(output),
      parseTree(output),
      parseTreeDifferences(output),
      await blobsOf([output]),
    ];
    for (const found of results) expect(found.length).toBeLessThanOrEqual(output.length);
  });
  await fc.assert(property, SEEDED);
});
