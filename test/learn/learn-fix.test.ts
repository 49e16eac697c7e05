import { beforeAll, expect, it } from 'vitest';
import { groundTruthOf } from '../../src/rank/ground-truth.js';
import { learnFromFix } from '../../src/learn/learn-fix.js';
import { Design } from '../../src/rank/design.js';
import { decodeEvidence, encodeEvidence, withFeature } from '../../src/rank/evidence.js';
import { shippedPrior } from '../../src/rank/prior.js';
import { Scores } from '../../src/rank/score.js';
import { beliefsFor } from '../../src/rank/weights.js';
import { dot } from '../../src/support/vectors.js';
import { bookshop } from '../support/bookshop.js';
import { openCorpus } from '../support/corpus.js';

const FIXED = 'shop/shipping.py';
let evidence, posterior;
const chanceOf = (seen, learned?) =>
  new Scores(seen, shippedPrior(), learned).probabilityOf(seen.paths.indexOf(FIXED));

beforeAll(async () => {
  const { rank } = await openCorpus(bookshop());
  ({ evidence } = await rank({ title: 'The tax is wrong for my country' }));
  for (let fixes = 0; fixes < 5; fixes++) posterior = learnFromFix(posterior, evidence, [FIXED]);
});

it('raises the fixed file with every fix, until it passes the file that matches best', () => {
  const firstOf = (learned?) =>
    evidence.paths[new Scores(evidence, shippedPrior(), learned).order[0]];
  expect(firstOf()).toBe('shop/pricing.py');
  let learned;
  while (firstOf(learned) !== FIXED) {
    const before = chanceOf(evidence, learned);
    learned = learnFromFix(learned, evidence, [FIXED]);
    expect(chanceOf(evidence, learned)).toBeGreaterThan(before);
    expect(learned.fixes, 'the loop must end').toBeLessThan(100);
  }
});

it('moves named, Hadamard and folder weights', () => {
  expect(posterior.fixes).toBe(5);
  const { hadamard, ...folders } = posterior.embedding.blocks;
  for (const lessons of [
    Object.values(posterior.features),
    hadamard,
    Object.values(folders).flat(),
  ]) {
    expect(lessons.some(([shift]) => Math.abs(shift) > 1e-6)).toBe(true);
  }
});

it('scores with the very inputs that it learned from', () => {
  const design = new Design(evidence);
  const { means } = beliefsFor(design, shippedPrior(), posterior);
  new Scores(evidence, shippedPrior(), posterior).scores.forEach((score, row) =>
    expect(score).toBeCloseTo(dot(means, design.fill(row, new Float64Array(design.width))), 5),
  );
});

it('learns the same from stored evidence and a stored posterior', () => {
  const stored = learnFromFix(
    JSON.parse(JSON.stringify(posterior)),
    decodeEvidence(encodeEvidence(evidence)),
    [FIXED],
  );
  expect(stored).toEqual(learnFromFix(posterior, evidence, [FIXED]));
});

it('counts a fix whose file was no candidate, and changes no weight', () => {
  expect(learnFromFix(posterior, evidence, ['new.py'])).toEqual({ ...posterior, fixes: 6 });
});

it('keeps its lessons when a release adds a feature or drops one', () => {
  const wider = withFeature(
    evidence,
    'rerank.llm',
    evidence.paths.map(() => 0),
  );
  expect(chanceOf(wider, posterior)).toBe(chanceOf(evidence, posterior));
  const older = { ...posterior, features: { ...posterior.features, 'retired.feature': [3, 0.1] } };
  expect(chanceOf(evidence, older)).toBe(chanceOf(evidence, posterior));
  expect(learnFromFix(older, wider, [FIXED]).features).toHaveProperty(['rerank.llm']);
});

it('learns from stored evidence, and with a posterior, that hold a retired signal', () => {
  const column = evidence.paths.map((path) => Number(path === FIXED));
  const stored = decodeEvidence(
    encodeEvidence(withFeature(evidence, 'feedback.terms.share', column)),
  );
  expect(learnFromFix(undefined, stored, [FIXED])).toEqual(
    learnFromFix(undefined, evidence, [FIXED]),
  );
  const older = {
    ...posterior,
    features: { ...posterior.features, 'feedback.terms.share': [0.2, 0.1] },
  };
  expect(chanceOf(evidence, learnFromFix(older, stored, [FIXED]))).toBeGreaterThan(
    chanceOf(evidence, older),
  );
});

it('keeps the named weights, but not those of the embedding, when the embedder changes', () => {
  const other = {
    ...evidence,
    embedder: 'other',
    issueVector: Float32Array.of(0.6, 0.8),
    fileVectors: new Int8Array(2 * evidence.paths.length).fill(9),
  };
  expect(chanceOf(other, posterior)).toBe(
    chanceOf(evidence, { ...posterior, embedding: undefined }),
  );
  expect(chanceOf(other, posterior)).toBeGreaterThan(chanceOf(other));
  const { embedding } = learnFromFix(posterior, other, [FIXED]);
  expect([embedding.embedder, embedding.blocks.hadamard.length]).toEqual(['other', 2]);
});

it('sets tests apart and drops changelogs', () => {
  expect(groundTruthOf(['src/a.ts', 'test/a.test.ts', 'CHANGELOG.md'])).toEqual({
    files: ['src/a.ts'],
    testFiles: ['test/a.test.ts'],
  });
});
