import fc from 'fast-check';
import { expect, it } from 'vitest';
import { joinDocuments, joinTexts } from '../../src/text/bm25.js';
import { bagOf } from '../../src/text/tokenizer.js';

it('joined texts are the same as their joined bags', () => {
  const word = fc.constantFrom('cart', 'Carts', 'addItem', 'the', '__init__', '購物車', '', 'v2');
  const text = fc.array(word, { maxLength: 600, size: 'max' }).map((words) => words.join('/'));
  const property = fc.property(fc.array(text), (texts) => {
    expect(joinTexts(texts)).toEqual(joinDocuments(texts.map(bagOf)));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
