import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packPathKeys, pathKeyOf, unpackPathKeys } from '../../src/corpus/path-key.js';

it('keys come back from their stored form', () => {
  const property = fc.property(fc.array(fc.string({ unit: 'binary' })), (paths) => {
    expect(unpackPathKeys(packPathKeys(paths))).toEqual(paths.map(pathKeyOf));
  });
  fc.assert(property, { seed: 1 });
});

it('the largest tree that is read has a key for each path', () => {
  const paths = Array.from({ length: 500_000 }, (_, at) => `src/part${at % 997}/file${at}.py`);
  expect(new Set(paths.map(pathKeyOf)).size).toBe(paths.length);
});
