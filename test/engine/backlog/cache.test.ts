import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, it } from 'vitest';
import type { Settings } from '../../../src/config/settings.js';
import type { BacklogRequest } from '../../../src/triage/backlog/types.js';
import { CLOSED_ROWS, repositoryForBacklog, rowOf } from '../../support/backlog-rows.js';
import { crashIn } from '../../support/behaviour.js';
import { cloneOf, git } from '../../support/corpus.js';
import { fileWith, jsonLines, userSettings, withEngine } from '../../support/engine.js';
import type { TestRepo } from '../../support/git-repo.js';

let repo: TestRepo;
let settings: Settings;
let rows: Record<string, unknown>[];
let issuesFile: string;
let cacheFile: string;
beforeEach(() => {
  repo = repositoryForBacklog();
  repo.commit({ '.github/hunch.yml': 'max_files: 1' });
  settings = userSettings();
  const open = (['auth', 'cache', 'router'] as const).map((name, at) =>
    rowOf(50 + at, crashIn(name)),
  );
  rows = structuredClone([...CLOSED_ROWS, ...open]);
  issuesFile = fileWith('');
});

/** A run, with how many issues it had to triage. */
async function run(request: BacklogRequest = {}, directory = repo.directory) {
  writeFileSync(issuesFile, jsonLines(rows));
  let triaged = NaN;
  const backlog = await withEngine(
    directory,
    settings,
    (engine) => {
      cacheFile = engine.parts.backlogFile!;
      return engine.backlog({ onProgress: ({ total }) => (triaged = total), ...request });
    },
    { issuesFile },
  );
  const issue = (number: number) => backlog.issues.find((each) => each.number === number)!;
  return { backlog, triaged, issue };
}
const row = (number: number) => rows.find(({ issue_number }) => issue_number === number)!;

it('triages nothing twice, and gives the same from a cache that is kept, deleted or damaged', async () => {
  const first = await run();
  expect(first.triaged).toBe(3);
  expect(await run()).toMatchObject({
    triaged: 0,
    backlog: JSON.parse(JSON.stringify(first.backlog)),
  });
  const again = { triaged: 3, backlog: first.backlog };
  expect(await run({ fresh: true })).toMatchObject(again);
  rmSync(cacheFile);
  expect(await run()).toMatchObject(again);
  writeFileSync(cacheFile, 'no database'.repeat(100));
  expect(await run()).toMatchObject(again);
});

it('triages only an issue that is new or edited, and follows assignees for nothing', async () => {
  const first = await run();
  Object.assign(row(50), crashIn('mailer'));
  Object.assign(row(51), { assignees: ['maintainer'] });
  rows.push(rowOf(53, crashIn('upload')));
  const { triaged, issue } = await run();
  const namingIt = first.backlog.issues.filter(({ related }) =>
    related.some((of) => of.number === 50),
  );
  expect(triaged).toBe(2 + namingIt.length);
  expect(issue(50).files[0]!.path).toBe('src/mailer.py');
  expect(issue(50).digest).not.toBe(first.issue(50).digest);
  expect(issue(51)).toMatchObject({ assignees: ['maintainer'], digest: first.issue(51).digest });
});

it('forgets an issue that is closed, and says so of it where it is the original', async () => {
  rows.push(rowOf(53, crashIn('auth')));
  expect((await run()).issue(53).findings[0]!.reason).toBe('repeats #50, which is open');
  Object.assign(row(50), { closed_at: '2024-02-01T00:00:00Z', state_reason: 'not_planned' });
  const { backlog, issue } = await run();
  expect(backlog.issues.map(({ number }) => number)).toEqual([53, 52, 51]);
  expect(issue(53).related[0]).toMatchObject({ number: 50, state: 'closed' });
  expect(backlog.closedIssues).toContainEqual(expect.objectContaining(crashIn('auth')));
});

it('keeps no word of an issue that is gone', async () => {
  await run();
  expect(readFileSync(cacheFile, 'latin1')).toContain('match_route');
  rows.pop();
  await run();
  expect(readFileSync(cacheFile, 'latin1')).not.toContain('match_route');
});

it('after a commit, triages the issues whose files it changed, and looks for a fix of each', async () => {
  await run();
  const moved = '\n\n\ndef evict_entry(value):\n    return value\n';
  const commit = repo.commit({ 'src/cache.py': moved }, { message: 'Fixes #52' });
  const { triaged, issue, backlog } = await run();
  expect([triaged, backlog.commit]).toEqual([1, commit]);
  expect(issue(51).files[0]!.lines[1]).toBe(5);
  expect(issue(52).fixedBy?.commit).toBe(commit);
});

it('takes nothing from a later commit to an earlier one', async () => {
  const earlier = repo.head;
  repo.commit({ 'lib/part0.py': '' }, { message: 'Fixes #52' });
  expect((await run()).issue(52).fixedBy).not.toBeNull();
  const { triaged, issue } = await run({ rev: earlier });
  expect([triaged, issue(52).fixedBy]).toEqual([3, null]);
});

it('starts anew after a change of configuration, and once small changes have added up', async () => {
  await run();
  repo.commit({ '.github/hunch.yml': 'max_files: 1\nignore_labels: [docs]' });
  expect((await run()).triaged).toBe(3);
  repo.commit({ CODEOWNERS: '/src/auth.py @acme/security' });
  expect((await run()).issue(50).owners.codeOwners).toEqual(['acme/security']);
  const counts = [];
  for (const part of [0, 1, 2]) {
    repo.commit({ [`lib/part${part}.py`]: 'pass\n' });
    counts.push((await run()).triaged);
  }
  expect(counts).toEqual([0, 0, 3]);
  for (const number of [1, 2, 3]) row(number).labels = [];
  expect((await run()).triaged).toBe(3);
});

it('looks for fixes again once a shallow clone has its history', async () => {
  const fix = repo.commit({ 'lib/part0.py': '' }, { message: 'Fixes #52' });
  repo.commit({ 'lib/part1.py': '' });
  const { directory } = cloneOf(repo, '--depth=1');
  expect((await run({}, directory)).issue(52).fixedBy).toBeNull();
  git(directory, 'fetch', '--quiet', '--unshallow');
  expect((await run({}, directory)).issue(52).fixedBy?.commit).toBe(fix);
});

it('starts anew with another model for the rerankers', async () => {
  await run();
  const { models } = settings;
  settings = { ...settings, models: { ...models, llm: { ...models.llm, model: 'another' } } };
  expect((await run()).triaged).toBe(3);
});

it("follows the file's time of update, which ends a dismissal, for nothing", async () => {
  row(50).updated_at = '2024-03-01T00:00:00Z';
  expect((await run()).issue(50).updatedAt).toBe(Date.UTC(2024, 2, 1));
  row(50).updated_at = '2024-04-01T00:00:00Z';
  const { triaged, issue } = await run();
  expect([triaged, issue(50).updatedAt]).toEqual([0, Date.UTC(2024, 3, 1)]);
  Object.assign(row(50), { updated_at: '2024-02-01T00:00:00Z', body: 'From an older export' });
  expect((await run()).issue(50).body).toBe('From an older export');
});

it('goes on where a stopped run left off', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 2 && stop.abort();
  await expect(run({ signal: stop.signal, onProgress })).rejects.toThrow('aborted');
  expect(existsSync(cacheFile)).toBe(true);
  const { triaged, backlog } = await run();
  expect([triaged, backlog.issues.length]).toEqual([1, 3]);
});

it('still answers if its cache is deleted in mid-run', async () => {
  const { backlog } = await run({ onProgress: () => rmSync(cacheFile, { force: true }) });
  expect(backlog.issues).toHaveLength(3);
  expect(backlog.warnings).toEqual([expect.stringContaining('could be kept')]);
});

it('does not keep a ranking whose reranker failed', async () => {
  writeFileSync(issuesFile, jsonLines(rows));
  let calls = 0;
  const failing = {
    name: 'llm',
    shortlist: 3,
    score: () => (calls++, Promise.reject(new Error('down'))),
  };
  const warnings = await withEngine(
    repo.directory,
    settings,
    async (engine) => {
      engine.parts.rerankers = async () => [failing];
      await engine.backlog();
      return (await engine.backlog()).warnings;
    },
    { issuesFile },
  );
  expect([calls, warnings]).toEqual([6, [expect.stringContaining('down')]]);
});
