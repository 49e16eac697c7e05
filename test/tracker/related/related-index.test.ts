import { describe, expect, it, onTestFinished } from 'vitest';
import { seededRandom, shuffled } from '../../../src/support/random.js';
import { RelatedIndex } from '../../../src/tracker/related/related-index.js';
import type { DatedIssue } from '../../../src/tracker/related/types.js';
import { fillerText } from '../../support/made-up-issues.js';

const report = {
  title: 'Export to PDF drops the footnotes',
  body: 'When I export a chapter to PDF, every footnote is missing from the printed pages.',
};
const again = {
  title: 'Footnotes missing after PDF export',
  body: 'The exported PDF has no footnotes on its pages, though the chapter has several.',
};
const unrelated = { title: 'Add a dark theme', body: 'The editor is too bright at night.' };

const at = (id: number, clues: Omit<DatedIssue, 'id' | 'createdAt'>): DatedIssue => ({
  id,
  createdAt: id * 1000,
  ...clues,
});
const filler = (count: number, from = 2): DatedIssue[] =>
  Array.from({ length: count }, (_, n) =>
    at(from + n, { title: fillerText(n, 4), body: fillerText(n + 9000) }),
  );

function indexOf(issues: readonly DatedIssue[]): RelatedIndex {
  const index = new RelatedIndex();
  onTestFinished(() => index.close());
  for (const issue of issues) index.set(issue);
  return index;
}

const found = (index: RelatedIndex, issue: DatedIssue): number[] =>
  index.find(issue).map(({ id }) => id);
const shown = (index: RelatedIndex, issue: DatedIssue): number[] =>
  index.find(issue).flatMap(({ id, worthShowing }) => (worthShowing ? [id] : []));

describe.each([0, 30, 300])('among %i other issues', (count) => {
  it('shows an earlier report in other words, and nothing for a new subject', () => {
    const index = indexOf([at(1, report), ...filler(count)]);
    expect(shown(index, at(400, again))).toEqual([1]);
    expect(shown(index, at(400, unrelated))).toEqual([]);
  });
});

describe('finding', () => {
  it('finds only earlier issues, and never the issue itself', () => {
    const index = indexOf([1, 2, 3].map((id) => at(id, report)));
    expect(found(index, at(2, report))).toEqual([1]);
    expect(found(index, at(1, report))).toEqual([]);
  });

  it('goes by date, not number, for an issue that was transferred in', () => {
    expect(found(indexOf([{ id: 9, createdAt: 5, ...report }]), at(2, again))).toEqual([9]);
  });

  it('shows three at most', () => {
    const index = indexOf([1, 2, 3, 4, 5].map((id) => at(id, report)));
    expect(shown(index, at(6, report))).toEqual([5, 4, 3]);
  });

  it('does not take a shared template for a shared bug', () => {
    const template =
      '<!-- Search the existing issues before you open another, and describe one problem only. -->\n### Logs\n\n_No response_\n- [ ] I can send a patch\n';
    const index = indexOf([at(1, { title: report.title, body: template })]);
    expect(shown(index, at(2, { title: unrelated.title, body: template }))).toEqual([]);
  });

  const trace = (name: string, home: string): string =>
    `Traceback (most recent call last):\n  File "/${home}/pkg/${name}.py", line 9, in load\nKeyError`;
  it.each<[string, (same: boolean) => Partial<DatedIssue>]>([
    ['frames', (same) => ({ body: trace(same ? 'reader' : 'writer', 'srv') })],
    ['likely files', (same) => ({ files: [{ path: same ? 'a.ts' : 'b.ts', probability: 0.8 }] })],
    [
      'embeddings',
      (same) => ({ embedding: { embedderId: 'e', vector: Float32Array.of(+same, +!same) } }),
    ],
  ])('prefers the issue with the same %s', (_, cluesOf) => {
    const index = indexOf([
      at(1, { ...report, ...cluesOf(true) }),
      at(2, { ...report, ...cluesOf(false) }),
    ]);
    expect(found(index, at(3, { ...again, ...cluesOf(true) }))).toEqual([1, 2]);
  });

  it('reaches by its vector an old issue that shares no word, but not across embedders', () => {
    const pointing = (embedderId: string, ...parts: number[]) => ({
      embedding: { embedderId, vector: Float32Array.from(parts) },
    });
    const others = filler(40).map((issue) => ({ ...issue, ...pointing('e', 0, 1) }));
    const index = indexOf([at(1, { ...report, ...pointing('e', 1, 0) }), ...others]);
    const idsFor = (clues: object) =>
      index.find(at(99, { ...unrelated, ...clues }), 100).map(({ id }) => id);
    expect(idsFor(pointing('e', 1, 0))).toContain(1);
    expect(idsFor(pointing('other', 1, 0, 0))).not.toContain(1);
  });

  it.each([
    { title: '', body: null },
    { title: '🎉', embedding: { embedderId: 'e', vector: new Float32Array(2) } },
  ])('never relates empty issues (%#)', (clues) => {
    const [related] = indexOf([at(1, clues)]).find(at(2, clues));
    expect(related).toMatchObject({ id: 1, worthShowing: false });
    expect(related?.probability).toBeLessThan(0.01);
  });
});

describe('updating', () => {
  it('forgets a deleted issue, and text that was edited out', () => {
    const index = indexOf([at(1, report), at(2, report)]);
    expect(shown(index, at(3, again))).toEqual([2, 1]);
    index.delete(2);
    index.set(at(1, unrelated));
    expect(found(index, at(3, again))).toEqual([1]);
    expect(shown(index, at(3, again))).toEqual([]);
  });

  it('answers alike whether or not the issue is in the index yet', () => {
    const issues = [at(1, report), ...filler(30)];
    const query = at(40, again);
    expect(indexOf([...issues, query]).find(query)).toEqual(indexOf(issues).find(query));
  });

  it('answers as an index built afresh, also once it has learned topics', () => {
    const issues = [at(1, report), ...filler(300)];
    const query = at(400, again);
    const index = indexOf(shuffled(issues.slice(0, 280), seededRandom(1)));
    const before = index.memoryBytes;
    index.find(query);
    expect(index.memoryBytes).toBeGreaterThan(before);
    for (const issue of issues.slice(280)) index.set(issue);
    index.delete(7);
    expect(index.find(query)).toEqual(indexOf(issues.filter(({ id }) => id !== 7)).find(query));
  });
});
