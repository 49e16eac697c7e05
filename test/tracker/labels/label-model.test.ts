import { describe, expect, it } from 'vitest';
import { seededRandom, shuffled } from '../../../src/support/random.js';
import { LabelModel } from '../../../src/tracker/labels/label-model.js';
import type { IssueClues } from '../../../src/tracker/clues.js';
import type { LabelledIssue, LabelOptions } from '../../../src/tracker/labels/types.js';
import { fillerText, issueOfKind, KINDS, labelledIssues } from '../../support/made-up-issues.js';

const history = labelledIssues(90);
const newBug = issueOfKind('bug', 500);

function modelOf(issues: readonly LabelledIssue[]): LabelModel {
  const model = new LabelModel();
  for (const issue of issues) model.set(issue);
  return model;
}

function applied(model: LabelModel, issue: IssueClues, options?: LabelOptions): string[] {
  return model.predict(issue, options).flatMap(({ name, confident }) => (confident ? [name] : []));
}

function laterBugs(count: number, marks: Partial<LabelledIssue>): LabelledIssue[] {
  return Array.from({ length: count }, (_, at) => ({
    id: 100 + at,
    ...issueOfKind('bug', 100 + at),
    labels: [],
    ...marks,
  }));
}

describe('guessing', () => {
  it.each(KINDS)('applies %s, and no other label, to an issue of that kind', (kind) => {
    expect(applied(modelOf(history), issueOfKind(kind, 500))).toEqual([kind]);
  });

  it('applies several labels where they go together', () => {
    const issues = history.map((issue) =>
      issue.labels[0] === 'docs' ? { ...issue, labels: ['docs', 'area/site'] } : issue,
    );
    expect(applied(modelOf(issues), issueOfKind('docs', 500)).sort()).toEqual([
      'area/site',
      'docs',
    ]);
  });

  it('applies nothing to an issue that is like none of the past', () => {
    expect(applied(modelOf(history), { title: fillerText(7, 3), body: fillerText(8) })).toEqual([]);
  });

  it('applies nothing with too little history, but still has a best guess', () => {
    const model = modelOf(history.slice(0, 29));
    expect(applied(model, newBug)).toEqual([]);
    expect(model.predict(newBug)[0]?.name).toBe('bug');
    expect(new LabelModel().predict(newBug)).toEqual([]);
  });

  it('never applies a label that the text does not predict', () => {
    const random = seededRandom(3);
    const model = modelOf(
      history.map((issue) => ({ ...issue, labels: [random() < 0.5 ? 'red' : 'blue'] })),
    );
    expect(labelledIssues(120).flatMap((issue) => applied(model, issue))).toEqual([]);
  });

  it('holds a label back when its past falls short of the precision asked for', () => {
    const model = modelOf(
      labelledIssues(240).map((issue) =>
        issue.id % 12 === 1 ? { ...issue, labels: ['other'] } : issue,
      ),
    );
    expect(applied(model, newBug, { precision: 0.6 })).toEqual(['bug']);
    expect(applied(model, newBug, { precision: 0.9 })).toEqual([]);
  });

  it.each([
    [10, ['bug']],
    [3, []],
  ])('where one crash in %i is closed without a label, applies %j', (period, expected) => {
    const issues = labelledIssues(300).map((issue) =>
      issue.id % (3 * period) === 1 ? { ...issue, labels: [] } : issue,
    );
    expect(applied(modelOf(issues), newBug)).toEqual(expected);
  });

  it('leaves workflow labels alone unless they are allowed', () => {
    const model = modelOf(
      history.map((issue) => ({ ...issue, labels: [...issue.labels, 'stale'] })),
    );
    expect(applied(model, newBug)).toEqual(['bug']);
    expect(applied(model, newBug, { allows: (name) => name === 'stale' })).toEqual(['stale']);
  });

  it('does not put the only label in use on everything', () => {
    const model = modelOf(
      history.map((issue) => ({ ...issue, labels: issue.labels.filter((name) => name === 'bug') })),
    );
    expect(applied(model, newBug)).toEqual(['bug']);
    expect(applied(model, issueOfKind('feature', 500))).toEqual([]);
  });

  it.each<[string, (side: number) => Partial<IssueClues>]>([
    [
      'likely files',
      (side) => ({ files: [{ path: `${side ? 'web' : 'db'}/main.ts`, probability: 0.6 }] }),
    ],
    [
      'embedding',
      (side) => ({ embedding: { embedderId: 'e', vector: Float32Array.of(side, 1 - side) } }),
    ],
  ])('learns from the %s what the text does not tell', (_, cluesOf) => {
    const issueAt = (id: number) => ({
      title: fillerText(id, 3),
      body: fillerText(-id),
      ...cluesOf(id % 2),
    });
    const model = modelOf(
      history.map(({ id }) => ({ id, ...issueAt(id), labels: [id % 2 ? 'ui' : 'storage'] })),
    );
    expect([applied(model, issueAt(501)), applied(model, issueAt(502))]).toEqual([
      ['ui'],
      ['storage'],
    ]);
  });

  it('reads nothing into the dates in a text', () => {
    const dated = (year: number) => ({ ...newBug, body: `${newBug.body} on ${year}-03-14` });
    const model = modelOf([...history, { id: 99, ...dated(2019), labels: ['docs'] }]);
    expect(model.predict(dated(2019))).toEqual(model.predict(dated(2023)));
  });

  it.each([
    { title: '', body: null },
    { title: '🎉', body: '__proto__ constructor <|endoftext|>' },
    { title: 'x', body: '<!--'.repeat(16_000) },
    {
      title: 'x',
      files: [{ path: 'a', probability: 0 }],
      embedding: { embedderId: 'e', vector: new Float32Array(4) },
    },
  ])('learns from and answers odd issue %#', (issue) => {
    const model = modelOf([...history, { id: 99, ...issue, labels: ['__proto__'] }]);
    expect(model.predict(issue).filter(({ probability }) => probability > 0)).toHaveLength(4);
    expect(applied(model, newBug)).toEqual(['bug']);
  });
});

describe('its own labels', () => {
  it('learns nothing from those that merely stayed', () => {
    const model = modelOf([...history, ...laterBugs(40, { applied: ['bug', 'ours'] })]);
    expect(model.predict(newBug)).toEqual(modelOf(history).predict(newBug));
  });

  it('does not take one that stayed beside a person’s label for a yes or a no', () => {
    const chance = (marks: Partial<LabelledIssue>): number =>
      modelOf([...history, ...laterBugs(20, marks)])
        .predict(newBug)
        .find(({ name }) => name === 'bug')!.probability;
    const stayed = chance({ labels: ['help wanted'], applied: ['bug'] });
    expect(stayed).toBeLessThan(chance({ labels: ['help wanted', 'bug'] }));
    expect(stayed).toBeGreaterThan(chance({ labels: ['help wanted'] }));
  });

  it('stops applying one that people keep removing, and no other', () => {
    const model = modelOf([...history, ...laterBugs(6, { removed: ['bug'] })]);
    expect(applied(model, newBug)).toEqual([]);
    expect(applied(model, issueOfKind('docs', 500))).toEqual(['docs']);
  });

  it('counts a removal against the guess', () => {
    const chance = (issues: LabelledIssue[]) => modelOf(issues).predict(newBug)[0]!.probability;
    expect(chance([...history, { id: 99, ...newBug, labels: [], removed: ['bug'] }])).toBeLessThan(
      chance(history) - 0.1,
    );
  });

  it('goes on with one that is removed now and then', () => {
    const wrong = laterBugs(4, { removed: ['bug'] }).map((issue) => ({
      ...issue,
      title: 'Hello',
      body: null,
    }));
    const kept = laterBugs(44, { applied: ['bug'] }).slice(4);
    expect(applied(modelOf([...history, ...wrong]), newBug)).toEqual([]);
    expect(applied(modelOf([...history, ...wrong, ...kept]), newBug)).toEqual(['bug']);
  });

  it('is not put off by a backlog that nobody has labelled yet', () => {
    const model = modelOf([...history, ...laterBugs(40, {})]);
    expect(model.predict(newBug)).toEqual(modelOf(history).predict(newBug));
  });
});

describe('updating', () => {
  it('after additions, edits, relabelling and deletions, answers as a model built afresh', () => {
    const model = new LabelModel();
    const facts = new Map<number, LabelledIssue>();
    const edits = history.slice(40, 44).map((issue) => ({ ...issue, body: fillerText(issue.id) }));
    const relabelled = history.slice(20, 24).map((issue) => ({ ...issue, labels: ['docs'] }));
    for (const issue of [...shuffled(history, seededRandom(1)), ...edits, ...relabelled]) {
      model.set(issue);
      facts.set(issue.id, issue);
      model.predict(newBug);
    }
    expect(model.predict(newBug)).toEqual(modelOf([...facts.values()]).predict(newBug));
    for (const id of [1, 50, 90, 1234]) {
      model.delete(id);
      facts.delete(id);
    }
    expect(model.predict(newBug)).toEqual(modelOf([...facts.values()]).predict(newBug));
  });

  it('answers alike when it was fitted in steps', async () => {
    const model = modelOf(history);
    const unfitted = model.memoryBytes;
    await model.prepare();
    expect(model.memoryBytes).toBeGreaterThan(unfitted);
    expect(model.predict(newBug)).toEqual(modelOf(history).predict(newBug));
  });

  it('counts its memory', () => {
    expect(modelOf(history).memoryBytes).toBeGreaterThan(new LabelModel().memoryBytes + 90 * 1000);
  });
});
