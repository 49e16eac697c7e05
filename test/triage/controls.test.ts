import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG, type RepoConfig } from '../../src/config/repo/options.js';
import { renderComment } from '../../src/triage/comment/render.js';
import { decide, type TriageInput } from '../../src/triage/decide.js';
import { rankedFile, rankingOf } from '../support/ranking.js';

const chances = { 'src/a.ts': 0.5, 'src/b.ts': 0.4, 'docs/c.md': 0.3 };
const files = Object.entries(chances).map(([path, probability]) =>
  rankedFile(path, { probability }),
);

function decideWith(config: Partial<RepoConfig>, input: Partial<TriageInput> = {}) {
  return decide({
    config: { ...DEFAULT_CONFIG, ...config },
    ranking: rankingOf(files),
    labels: {
      guesses: [{ name: 'question', probability: 0.9, confident: true }],
      existing: ['question'],
      onIssue: [],
      removed: [],
    },
    related: [{ number: 1, title: 'Crash', state: 'open' }],
    owners: { codeOwners: ['acme/core'], recentAuthors: ['Kim'] },
    codeowners: 'src/ @acme/core @Pat pat@example.com\nsrc/b.ts @pat @acme/core\ndocs/ @sam',
    ...input,
  });
}

it.each<[RepoConfig['mode'], string[], boolean, string | undefined]>([
  ['auto', [], false, 'only_labels'],
  ['auto', ['BUG'], false, undefined],
  ['auto', [], true, undefined],
  ['on-request', ['docs'], false, 'mode: on-request'],
  ['on-request', ['bug'], false, undefined],
  ['files-on-request', [], false, 'only_labels'],
  ['files-on-request', ['bug'], false, 'mode: files-on-request'],
])(
  'only_labels in %s mode, with %j, requested: %s, waits for %s',
  (mode, labels, requested, setting) => {
    const { silence } = decideWith(
      { mode, only_labels: ['bug'] },
      { issue: { labels }, requested },
    );
    expect(silence).toBe(setting && `${setting} in .github/hunch.yml`);
  },
);

it('files-on-request gives related issues and labels, and says how to get the files', () => {
  const { comment, labels } = decideWith({ mode: 'files-on-request' });
  expect([comment?.files, comment?.owners, comment?.related.length, labels.length]).toEqual([
    [],
    undefined,
    1,
    1,
  ]);
  expect(renderComment(comment!)).toContain('`/hunch` to list the likely files');
});

it('a learned label of skip_labels is added, and stops the comment unless someone asks', () => {
  const config = { skip_labels: ['Question'] };
  expect(decideWith(config)).toEqual({
    labels: [expect.objectContaining({ name: 'question' })],
    dryRun: false,
    silence: 'skip_labels in .github/hunch.yml, since Hunch adds "question"',
  });
  expect(decideWith(config, { requested: true }).comment?.files).toHaveLength(3);
  expect(decideWith({ ...config, labels: false }).comment?.files).toHaveLength(3);
});

describe('route', () => {
  it.each<[Partial<RepoConfig>, Partial<TriageInput>, string[] | undefined]>([
    [{ route: 'off' }, {}, undefined],
    [{}, {}, ['acme/core', 'pat']],
    [{ route: 'assign' }, {}, ['pat']],
    [{ owners: false }, {}, ['acme/core', 'pat']],
    [{ min_route_chance: 0.25 }, {}, ['acme/core', 'pat', 'sam']],
    [{ min_route_chance: 0.75 }, {}, undefined],
    [{}, { issue: { author: 'PAT' } }, ['acme/core']],
    [{}, { codeowners: undefined }, undefined],
    [{ files: false }, {}, undefined],
    [{ mode: 'labels-only' }, {}, undefined],
    [{ mode: 'files-on-request' }, {}, undefined],
    [{}, { ranking: rankingOf(files, false), requested: true }, undefined],
  ])('with %j, case %#', (config, input, owners) => {
    const { route, comment } = decideWith({ route: 'mention', ...config }, input);
    expect(route?.owners).toEqual(owners);
    const mentioned = comment && renderComment(comment).match(/(?<=@)[\w/]+/g);
    expect(mentioned ?? undefined).toEqual(config.route ? undefined : owners);
  });
});
