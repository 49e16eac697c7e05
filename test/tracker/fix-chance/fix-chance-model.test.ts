import { expect, it } from 'vitest';
import { seededRandom, shuffled } from '../../../src/support/random.js';
import { readIssue } from '../../../src/tracker/fix-chance/features.js';
import { FixChanceModel } from '../../../src/tracker/fix-chance/fix-chance-model.js';
import { examplesOf } from '../../../src/tracker/fix-chance/outcome-tally.js';
import { shippedFixChancePrior } from '../../../src/tracker/fix-chance/prior.js';
import { fillerText } from '../../support/made-up-issues.js';

/** Each closes before the next opens. */
function history(count, fieldsOf) {
  return Array.from({ length: count }, (_, id) => ({
    ...{
      id,
      title: fillerText(id, 4),
      body: fillerText(id + 500),
      createdAt: 2 * id,
      closedAt: 2 * id + 1,
    },
    ...fieldsOf(id),
  }));
}

function modelOf(issues) {
  const model = new FixChanceModel();
  for (const issue of issues) model.set(issue);
  return model;
}

const plain = { title: fillerText(900, 4), body: fillerText(901) };

it.each([0.05, 0.55])("follows a repository's fix rate of %f", (rate) => {
  const random = seededRandom(1);
  const { probability, fixRate } = modelOf(
    history(400, () => ({ isFixed: random() < rate })),
  ).predict(plain);
  expect(Math.abs(fixRate - rate)).toBeLessThan(0.04);
  expect(Math.abs(probability - rate)).toBeLessThan(0.12);
});

it.each([
  [
    'a word',
    { title: 'walrus layout cursor' },
    { title: 'penguin layout cursor' },
    /earlier issues like it/,
  ],
  ['a label on arrival', { labels: ['core'] }, { labels: ['Hosting'] }, /its labels/],
  ['a reporter', { author: 'first' }, { author: 'second' }, /reporter's earlier issues/],
])('learns what %s means here, and objects for that reason', (_, good, bad, objection) => {
  const model = modelOf(
    history(120, (id) => (id % 2 ? { ...good, isFixed: true } : { ...bad, isFixed: false })),
  );
  expect(model.predict({ ...plain, ...good }).probability).toBeGreaterThan(0.65);
  expect(model.predict({ ...plain, ...bad }).probability).toBeLessThan(0.3);
  expect(model.predict({ ...plain, ...bad }).objection).toMatch(objection);
});

it('does not depend on the order in which issues came, or on one that left', () => {
  const issues = history(60, (id) => ({ isFixed: id % 3 === 0, author: `user${id % 7}` }));
  const model = modelOf(shuffled([...issues], seededRandom(2)));
  model.set({ ...issues[0], id: 99, isFixed: true });
  model.predict(plain);
  model.delete(99);
  expect(model.predict(plain)).toEqual(modelOf(issues).predict(plain));
});

it("leaves an issue's own outcome out of its prediction", () => {
  const issues = history(20, (id) => ({ isFixed: id % 2 === 0 }));
  expect(modelOf(issues).predict(issues[4])).toEqual(
    modelOf(issues.toSpliced(4, 1)).predict(issues[4]),
  );
});

it('gives a past issue only the outcomes that were known when it opened', () => {
  const read = (id, createdAt, closedAt) => ({
    ...readIssue({ title: 'walrus', author: 'reporter' }),
    ...{ id, createdAt, closedAt, isFixed: true },
  });
  const { examples } = examplesOf([read(1, 0, 5), read(2, 5, 9), read(3, 6, 7)]);
  expect(examples.map(({ features }) => features.get('past.reporter')! > 0)).toEqual([
    false,
    false,
    true,
  ]);
});

it('does not learn to hold a language against an issue', () => {
  const chinese = {
    title: '列表滚动到底部时页面没有刷新',
    body: '滚动列表之后页面一直没有刷新，数据也没有更新。',
  };
  const spanish = {
    title: 'La lista no se actualiza',
    body: 'Cuando se llega al final de la lista, los datos no cambian.',
  };
  const model = modelOf(
    history(120, (id) =>
      id % 4 ? { isFixed: id % 4 > 1 } : { ...chinese, isFixed: false, confidence: 0.3 },
    ),
  );
  for (const issue of [chinese, spanish]) {
    const names = [...readIssue({ ...issue, confidence: 0.3 }).features.keys()];
    expect(names.filter((name) => !name.startsWith('shape.'))).toEqual([]);
  }
  const { probability, fixRate } = model.predict(spanish);
  expect(probability).toBeGreaterThan(0.55 * fixRate);
});

it('ships a weight for every feature but the labels', () => {
  const issue = { ...plain, author: 'a', isByMaintainer: true, confidence: 0.9, files: [] };
  const { tally } = examplesOf(history(50, () => ({ ...readIssue(issue), isFixed: true })));
  expect([...tally.featuresOf(readIssue(issue)).keys()].sort()).toEqual(
    Object.keys(shippedFixChancePrior().features).sort(),
  );
});
