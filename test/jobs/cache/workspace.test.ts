import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { LocalEmbedder } from '../../../src/embed/local/local-embedder.js';
import { MAX_FILES_WITHOUT_INDEXER } from '../../../src/jobs/limits.js';
import { NeedsIndexer } from '../../../src/state/queue/outcome.js';
import { connectSqlite } from '../../../src/support/sqlite.js';
import { crashIn, FILES, listedFiles } from '../../support/behaviour.js';
import { FakeGitHub } from '../../support/github/index.js';
import type { FakeRepository } from '../../support/github/repository.js';
import { fix, workersFor } from '../../support/job-runners.js';

let github: FakeGitHub;
let repo: FakeRepository;
beforeEach(async () => {
  github = await FakeGitHub.start({ checkSchemas: false });
  repo = github.createRepository('acme/widgets', { files: FILES });
});
afterEach(() => github.stop());

it('leaves the retraining of the local embedder to an indexer', async () => {
  const { facts, start } = await workersFor(repo);
  const [serving, indexer] = [start({ buildsIndexes: false }), start({ cacheBytes: 0 })];
  const trainedAt = async () =>
    LocalEmbedder.decode((await facts.of(repo.id).localEmbedder())!)!.commit;
  await indexer.run({ kind: 'sync' });
  const first = await trainedAt();
  let head = repo.push({ 'notes.md': 'Note' });
  await serving.run({ kind: 'sync' });

  for (let count = 0; count < 5; count++) head = repo.push({ 'notes.md': `Note ${count}` });
  const issue = repo.addIssue(crashIn('parser'));
  await expect(serving.triage(issue)).rejects.toThrow(NeedsIndexer);
  expect(await trainedAt()).toBe(first);
  await indexer.run({ kind: 'sync' });
  await serving.triage(issue);
  expect([await trainedAt(), listedFiles(issue)[0]]).toEqual([head, 'src/parser.py']);
});

it('leaves a very large push to an indexer', async () => {
  const { start } = await workersFor(repo);
  const [serving, indexer] = [start({ buildsIndexes: false }), start({ cacheBytes: 0 })];
  await indexer.run({ kind: 'sync' });
  const notes = (count: number, text: string) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`notes/${at}.md`, text]));
  repo.push(notes(MAX_FILES_WITHOUT_INDEXER, 'Draft'));
  await serving.run({ kind: 'sync' });

  const head = repo.push(notes(MAX_FILES_WITHOUT_INDEXER + 1, 'Final'));
  const issue = repo.addIssue(crashIn('parser'));
  await expect(serving.triage(issue)).rejects.toThrow(NeedsIndexer);
  await indexer.run({ kind: 'sync' });
  await serving.triage(issue);
  expect(issue.botComments[0]!.body).toContain(`${head}/src/parser.py`);
});

it.each([
  ['is too large for the cache', 0, 'SELECT 1'],
  ['has lost the wording of its commits', 1e9, "UPDATE commits SET wording = x'00'"],
])('names the recent authors from a corpus that %s', async (_, cacheBytes, sql) => {
  for (const step of [1, 2, 3])
    repo.push({ 'src/parser.py': `${FILES['src/parser.py']}# ${step}\n` });
  const { start, cache } = await workersFor(repo);
  await start({ cacheBytes: 0 }).run({ kind: 'sync' });
  connectSqlite(join(cache, 'live.sqlite')).exec(sql).close();
  const issue = repo.addIssue(crashIn('parser'));
  await start({ cacheBytes }).triage(issue);
  expect(issue.botComments.map(({ body }) => body)).toEqual([
    expect.stringContaining('Recent work by'),
  ]);
});

it("teaches the live embedder's weights from an old issue that is fixed after the installation", async () => {
  const issue = repo.addIssue(crashIn('auth'));
  const { facts, start } = await workersFor(repo);
  const { run, drain } = start();
  await run({ kind: 'sync' });
  await drain();
  repo.push({ 'src/tokens.py': 'def renew_token(session):\n    return session\n' });
  fix(issue, 'src/auth.py');
  await run({ kind: 'learn', issue: issue.number });
  await drain();

  const stored = facts.of(repo.id);
  expect(await stored.fixes.learnedCounts()).toEqual({ live: 0, replayed: 1 });
  const { embedder, blocks } = (await stored.posterior())!.embedding!;
  expect(embedder).toBe(LocalEmbedder.decode((await stored.localEmbedder())!)!.id);
  expect(Object.values(blocks)[0]!.some(([shift]) => shift !== 0)).toBe(true);
});
