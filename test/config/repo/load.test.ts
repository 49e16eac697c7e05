import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadRepoConfig } from '../../../src/config/repo/load.js';
import { DEFAULT_CONFIG, type RepoConfig } from '../../../src/config/repo/options.js';
import { decide } from '../../../src/triage/decide.js';
import { rankingOf } from '../../support/ranking.js';

const OWN = 'acme/app:.github/hunch.yml';
const SHARED = 'acme/.github:.github/hunch.yml';

function load(files: Record<string, string>, lastGood?: RepoConfig) {
  return loadRepoConfig(
    { owner: 'acme', repo: 'app' },
    async ({ owner, repo, path }) => files[`${owner}/${repo}:${path}`],
    lastGood,
  );
}

describe('inheritance', () => {
  it('uses the defaults where there is no file', async () => {
    expect(await load({})).toEqual({ config: DEFAULT_CONFIG, problems: [] });
  });

  it("falls back to the owner's file only where the repository has none", async () => {
    expect((await load({ [SHARED]: 'max_files: 3' })).config.max_files).toBe(3);
    expect((await load({ [OWN]: '', [SHARED]: 'max_files: 3' })).config.max_files).toBe(10);
  });

  it('follows _extends, replacing values and joining lists', async () => {
    const { config, problems } = await load({
      [OWN]: '_extends: .github\nmax_files: 4\nignore_paths: [a]\npath_labels: {ui: [web/]}',
      [SHARED]: '_extends: other/base:h.yaml\nmax_files: 3\npath_labels: {ui: [css/], db: [sql/]}',
      'other/base:h.yaml': 'owners: false\nignore_paths: [b]',
    });
    expect(problems).toEqual([]);
    expect(config).toEqual({
      ...DEFAULT_CONFIG,
      max_files: 4,
      owners: false,
      ignore_paths: ['b', 'a'],
      path_labels: { ui: ['css/', 'web/'], db: ['sql/'] },
    });
  });

  it('names a missing file, a circle and a chain without end', async () => {
    expect((await load({ [OWN]: '_extends: gone' })).problems[0]?.message).toMatch(/not exist/);
    expect(
      (await load({ [OWN]: '_extends: .github', [SHARED]: '_extends: app' })).problems,
    ).toEqual([{ message: expect.stringMatching(/leads back/), inheritedFrom: SHARED }]);
    const endless = await loadRepoConfig(
      { owner: 'a', repo: 'b' },
      async (f) => `_extends: ${f.repo}b`,
    );
    expect(endless.problems[0]?.message).toMatch(/past 5 files/);
  });

  it('does not take a failed read for a missing file', async () => {
    const failing = () => Promise.reject(new Error('502'));
    await expect(loadRepoConfig({ owner: 'a', repo: 'b' }, failing)).rejects.toThrow('502');
  });
});

describe('a broken file', () => {
  const before: RepoConfig = {
    ...DEFAULT_CONFIG,
    mode: 'on-request',
    max_files: 15,
    owners: false,
  };

  it('leaves the last good settings in force', async () => {
    expect((await load({ [OWN]: 'mode: [auto' }, before)).config).toEqual(before);
    expect((await load({ [OWN]: 'mode: auto\nowners: on\nx: 1' }, before)).config).toEqual(before);
  });

  it('runs dry where no good settings are known', async () => {
    expect((await load({ [OWN]: 'mode: auto\nx: 1' })).config.mode).toBe('dry-run');
  });

  it.each([
    'enabled: false\nx: 1',
    'enabeld: false',
    'Enable: no',
    'enabled: flase',
    'disable: yes',
  ])('still turns Hunch off with %j', async (text) => {
    expect((await load({ [OWN]: text }, DEFAULT_CONFIG)).config.enabled).toBe(false);
  });

  it.each<[Partial<RepoConfig>, string, Partial<RepoConfig>]>([
    [{}, 'only_labels: ui', { only_labels: ['ui'] }],
    [{ only_labels: ['ui'] }, 'only_labels: api', { only_labels: ['ui'] }],
    [{ mode: 'on-request' }, 'only_labels: ui', { only_labels: [] }],
    [{ mode: 'files-on-request', only_labels: ['ui'] }, 'mode: on-request', { only_labels: [] }],
    [{ route: 'mention' }, 'route: asign', { route: 'off' }],
  ])('after %j, takes %j only where that is quieter', async (good, text, expected) => {
    const { config } = await load({ [OWN]: `${text}\nx: 1` }, { ...DEFAULT_CONFIG, ...good });
    expect(config).toMatchObject(expected);
  });

  it('never writes anything that the last good file would not have written', async () => {
    const lines = [
      ['enabled: true', 'enabled: false'],
      ['auto', 'files-on-request', 'on-request', 'labels-only', 'dry-run'].map(
        (mode) => `mode: ${mode}`,
      ),
      ['only_labels: [ui]', 'only_labels: [api]', 'only_labels: []'],
      ['route: assign', 'route: mention', 'route: off'],
      ['labels: true', 'labels: false'],
      ['files: true', 'files: false'],
      ['max_files: 2', 'max_files: 20'],
      ['ignore_labels: [bug]', 'ignore_labels: []'],
      ['allow_labels: [stale]', 'allow_labels: []'],
      ['path_labels: {core: [src/]}', 'path_labels: {core: [docs/]}'],
    ];
    const file = fc
      .tuple(...lines.map((of) => fc.constantFrom('', '', ...of)))
      .map((l) => l.join('\n'));
    const guesses = ['bug', 'stale'].map((name) => ({ name, probability: 0.9, confident: true }));
    const labels = { guesses, existing: ['bug', 'stale', 'core'], onIssue: [], removed: [] };
    const writes = (config: RepoConfig, requested: boolean): string[] => {
      const {
        dryRun,
        comment,
        labels: added,
        route,
      } = decide({
        config,
        requested,
        labels,
        issue: { labels: ['ui'] },
        codeowners: '* @pat',
        ranking: rankingOf(),
      });
      if (dryRun) return [];
      return [
        ...(comment?.files.map(({ path }) => path) ?? []),
        ...added.map(({ name }) => name),
        ...(route ? [route.by] : []),
      ];
    };
    const fault = fc.constantFrom('x: 1', '[', '_extends: gone');
    await fc.assert(
      fc.asyncProperty(file, file, fault, fc.boolean(), async (good, next, mistake, requested) => {
        const { config } = await load({ [OWN]: good });
        const broken = await load({ [OWN]: `${next}\n${mistake}` }, config);
        expect(broken.problems).not.toEqual([]);
        expect(writes(config, requested)).toEqual(
          expect.arrayContaining(writes(broken.config, requested)),
        );
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
