import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { shippedWeights } from '../../../src/tracker/related/weights.js';
import { hunch } from '../../support/cli.js';
import { fileWith, jsonLines } from '../../support/engine.js';
import { fillerText } from '../../support/made-up-issues.js';

/** Each text is reported three times. Only the report of another person is marked as a duplicate. */
const rows = Array.from({ length: 60 }, (_, id) => {
  const first = id % 20;
  return {
    id,
    title: fillerText(first, 4),
    body: fillerText(first + 100),
    author: id < 40 ? `author${first}` : 'newcomer',
    created_at: new Date(id * 1e8).toISOString(),
    duplicate_of: id < 40 ? null : id - 20,
  };
});

async function train(cases: object[]) {
  const out = fileWith('');
  const args = ['train', '--related', '--cases', fileWith(jsonLines(cases)), '--out', out];
  return { ...(await hunch(args)), written: readFileSync(out, 'utf8') };
}

it('fits every weight that ships, from what a tracker marks', async () => {
  const { order, chance } = JSON.parse((await train(rows)).written);
  expect(Object.keys(order)).toEqual(Object.keys(shippedWeights().order));
  expect(Object.keys(chance)).toEqual(Object.keys(shippedWeights().chance));
  expect(order.text).toBeGreaterThan(0.3);
  expect(chance.sameAuthor).toBeLessThan(-1);
});

it('refuses a tracker without a known duplicate, and writes nothing', async () => {
  const { stderr, written } = await train(rows.slice(0, 40));
  expect(stderr).toContain('has no known duplicate');
  expect(written).toBe('');
});

it('still needs repositories for any other fit', async () => {
  const { stderr } = await hunch(['train', '--cases', fileWith(''), '--out', fileWith('')]);
  expect(stderr).toContain('needs --repos');
});
