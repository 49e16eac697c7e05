import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG, type RepoConfig } from '../../src/config/repo/options.js';
import type { LabelFacts } from '../../src/triage/choose-labels.js';
import { decide, type TriageInput } from '../../src/triage/decide.js';
import { rankedFile, rankingOf } from '../support/ranking.js';

const guess = (name: string, probability = 0.9, confident = true) => ({
  name,
  probability,
  confident,
});
const labels: LabelFacts = {
  guesses: [guess('bug')],
  existing: ['bug', 'Docs', 'duplicate', 'core'],
  onIssue: [],
  removed: [],
};
const related = [1, 2, 3, 4].map((number) => ({ number, title: 'Crash', state: 'open' as const }));
const unsure = rankingOf(undefined, false);

function decideWith(config: Partial<RepoConfig>, input: Partial<TriageInput> = {}) {
  return decide({
    config: { ...DEFAULT_CONFIG, ...config },
    ranking: rankingOf(),
    labels,
    related,
    owners: { codeOwners: ['acme/core'], recentAuthors: [] },
    record: { hits: 4, fixes: 5 },
    ...input,
  });
}

describe('modes', () => {
  it.each<[Partial<RepoConfig>, boolean, boolean, number, boolean]>([
    [{}, false, true, 1, false],
    [{ enabled: false }, true, false, 0, false],
    [{ mode: 'on-request' }, false, false, 0, false],
    [{ mode: 'on-request' }, true, true, 1, false],
    [{ mode: 'labels-only' }, true, false, 1, false],
    [{ mode: 'dry-run' }, false, true, 1, true],
    [{ labels: false }, false, true, 0, false],
  ])('%j, requested: %s', (config, requested, comments, labelCount, dryRun) => {
    const decision = decideWith(config, { requested });
    expect([!!decision.comment, decision.labels.length, decision.dryRun]).toEqual([
      comments,
      labelCount,
      dryRun,
    ]);
  });
});

it.each<[Partial<RepoConfig>, Partial<TriageInput>, string | undefined]>([
  [{}, {}, undefined],
  [{}, { ranking: unsure, requested: true }, undefined],
  [{}, { ranking: unsure }, 'no file stands out'],
  [{}, { ranking: undefined }, 'the repository has no commits'],
  [{}, { ranking: rankingOf([]) }, 'the repository has no file to suggest'],
  [{}, { skipped: 'skip_titles' }, 'skip_titles'],
  [{ enabled: false }, {}, 'enabled: false in .github/hunch.yml'],
  [{ files: false }, {}, 'files: false in .github/hunch.yml'],
  [{ mode: 'on-request' }, {}, 'mode: on-request in .github/hunch.yml'],
  [{ mode: 'labels-only' }, {}, 'mode: labels-only in .github/hunch.yml'],
  [{ mode: 'dry-run' }, {}, 'mode: dry-run in .github/hunch.yml'],
])('gives a reason exactly when it shows no files: %j, case %#', (config, input, reason) => {
  const { silence, comment, dryRun } = decideWith(config, input);
  expect(silence).toBe(reason);
  expect(Boolean(comment?.files.length) && !dryRun).toBe(reason === undefined);
});

describe('the comment', () => {
  it('is a plain value with ten files and three related issues', () => {
    const { comment } = decideWith({});
    expect([comment?.files.length, comment?.related.length]).toEqual([10, 3]);
    expect(JSON.parse(JSON.stringify(comment))).toEqual(comment);
  });

  it('leaves out each part that is switched off', () => {
    expect(decideWith({ files: false }).comment).toMatchObject({ files: [], record: undefined });
    expect(decideWith({ related: false }).comment?.related).toEqual([]);
    expect(decideWith({ owners: false }).comment?.owners).toBeUndefined();
    expect(decideWith({ scorecard: false }).comment?.record).toBeUndefined();
    expect(decideWith({ files: false, related: false, owners: false }).comment).toBeUndefined();
  });

  it('keeps to max_files', () => {
    const { comment } = decideWith({ max_files: 2 });
    expect(comment?.files.map(({ path }) => path)).toEqual(['src/f1.ts', 'src/f2.ts']);
  });

  it('names no file or owner when unsure, and is not written if that leaves nothing', () => {
    expect(decideWith({}, { ranking: unsure }).comment).toMatchObject({
      files: [],
      owners: undefined,
    });
    expect(decideWith({}, { ranking: unsure, related: [] }).comment).toBeUndefined();
    expect(decideWith({}, { ranking: undefined, related: [] }).comment).toBeUndefined();
  });

  it('gives weak guesses to someone who asks', () => {
    const { comment } = decideWith({}, { ranking: unsure, requested: true });
    expect([comment?.unsure, comment?.files.length]).toEqual([true, 10]);
  });

  it('takes its files back when an edit leaves it unsure', () => {
    const { comment } = decideWith({}, { ranking: unsure, related: [], hasComment: true });
    expect(comment).toMatchObject({ unsure: true, files: [] });
  });

  it.each([
    ['src/f2.ts', { verdict: 'ranked', place: 2 }],
    ['f2.ts', { verdict: 'ranked', place: 2 }],
    ['src/f12.ts', { verdict: 'ranked', place: undefined }],
    ['nowhere.ts', { verdict: 'unknown' }],
    ['docs/a.md', { verdict: 'ignored' }],
  ])('explains %s', (path, expected) => {
    const explain = { path, isIgnored: path.startsWith('docs/') };
    const { comment } = decideWith({}, { explain, requested: true });
    expect(comment?.explanation).toMatchObject(expected);
  });
});

describe('labels', () => {
  const added = (config: Partial<RepoConfig>, facts: Partial<LabelFacts>, ranking = rankingOf()) =>
    decideWith(config, { labels: { ...labels, ...facts }, ranking }).labels.map(({ name }) => name);

  it('adds only confident guesses that exist, as the repository spells them', () => {
    const guesses = [guess('new'), guess('docs', 0.8), guess('bug'), guess('core', 0.7, false)];
    expect(added({}, { guesses })).toEqual(['bug', 'Docs']);
  });

  it('adds none that is there, was removed or is ignored, whatever asks for it', () => {
    const config = { path_labels: { bug: ['src/'] } };
    expect(added(config, {})).toEqual(['bug']);
    expect(added(config, { onIssue: ['bug'] })).toEqual([]);
    expect(added(config, { removed: ['BUG'] })).toEqual([]);
    expect(added({ ...config, ignore_labels: ['Bug'] }, {})).toEqual([]);
  });

  it('leaves workflow labels alone unless they are allowed', () => {
    const guesses = [guess('duplicate')];
    expect(added({}, { guesses })).toEqual([]);
    expect(added({ allow_labels: ['duplicate'] }, { guesses })).toEqual(['duplicate']);
  });

  it('adds a path label where its files together are more likely than not', () => {
    const config = { path_labels: { core: ['src/'], docs: ['*.md'], missing: ['src/'] } };
    const files = ['a.md', 'src/a.ts', 'src/b.ts'].map((p) => rankedFile(p, { probability: 0.35 }));
    expect(added(config, { guesses: [] }, rankingOf(files))).toEqual(['core']);
    expect(added(config, { guesses: [] }, rankingOf(files, false))).toEqual([]);
  });
});
