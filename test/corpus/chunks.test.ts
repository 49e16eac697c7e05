import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyseBlob } from '../../src/corpus/analyse-blob.js';
import { Analysis } from '../../src/corpus/analysis.js';
import { spansOf } from '../../src/corpus/chunks.js';
import type { CodeSymbol } from '../../src/text/outline/types.js';
import { bagOf } from '../../src/text/tokenizer.js';

it('a file is cut into its functions and the stretches between them', () => {
  const source =
    'import os\n\nclass Cart:\n    limit = 3\n    def add(self):\n        pass\n\ndef total():\n    pass\n';
  const { head, details } = analyseBlob('cart.py', Buffer.from(source));
  const analysis = new Analysis(head, () => details);
  const chunks = Array.from({ length: analysis.chunkCount }, (_, at) => analysis.chunk(at));
  expect(chunks.map(({ lines, symbol }) => [symbol?.name, ...lines])).toEqual([
    [undefined, 1, 2],
    ['Cart', 3, 4],
    ['add', 5, 6],
    ['total', 8, 9],
  ]);
  expect(analysis.content).toEqual(bagOf(source));
});

it('spans cover each line once, whatever the outline', () => {
  const symbol = fc
    .tuple(
      fc.constantFrom('function', 'type', 'value'),
      fc.integer({ min: 1, max: 400 }),
      fc.nat(300),
      fc.nat(3),
    )
    .map(([kind, from, length, doc]) => ({
      name: 'name',
      kind,
      lines: [from, from + length],
      doc: doc > 0 ? [Math.max(1, from - doc), from] : undefined,
    }));
  const property = fc.property(fc.array(symbol), fc.nat(400), (symbols, lineCount) => {
    const sorted = symbols.toSorted((a, b) => a.lines[0]! - b.lines[0]!) as CodeSymbol[];
    let next = 1;
    for (const { lines } of spansOf(sorted, lineCount)) {
      expect([lines[0], lines[1] >= lines[0], lines[1] - lines[0] < 60]).toEqual([
        next,
        true,
        true,
      ]);
      next = lines[1] + 1;
    }
    expect(next).toBe(lineCount + 1);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
