import { expect, it } from 'vitest';
import type { Posterior } from '../../../src/model/posterior.js';
import { Facts } from '../../../src/state/facts/facts.js';
import { FACT_TABLES } from '../../../src/state/facts/schema.js';
import type { Fix, IssueFact } from '../../../src/state/facts/types.js';
import { describeStores } from '../../support/stores.js';

// Above 2^32, as GitHub's ids are.
const ID = 5_000_000_001;
const EVIDENCE = Buffer.from([0, 255, 7]);

const issueOf = (number: number, change: Partial<IssueFact> = {}): IssueFact => ({
  ...{ number, title: `Issue ${number}`, body: 'It breaks', author: 'reporter', state: 'open' },
  ...{ labels: [], labelRecords: [], createdAt: 1_700_000_000_000, updatedAt: 1_700_000_000_000 },
  ...change,
});
const fixOf = (issue: number, files = ['b.py']): Fix => ({
  ...{ issue, commit: 'fixed', baseCommit: 'base', pull: 9, changedPaths: files, files },
  landedAt: 1_800_000_000_000 - issue,
});
const predictionOf = (issue: number, ...paths: string[]) => ({
  ...{ issue, commit: 'base', confidence: 0.123456789, worthShowing: true, createdAt: 1 },
  files: paths.map((path) => ({ path, probability: 0.5 })),
});
const teach = (old?: Posterior): Posterior => ({
  version: 1,
  features: {},
  fixes: (old?.fixes ?? 0) + 1,
});

describeStores('facts', (open) => {
  async function start(...numbers: number[]) {
    const database = await open();
    const facts = new Facts(database);
    await facts.repositories.save({ id: ID, installationId: 1, fullName: 'acme/widgets' }, 100);
    const repo = facts.of(ID);
    for (const number of numbers) await repo.issues.save(issueOf(number));
    return { database, facts, repo };
  }

  it('follows a repository to a new name and owner, keeping since when it is served', async () => {
    const { facts } = await start();
    const moved = { id: ID, installationId: 2, fullName: 'other/Gadgets' };
    await facts.repositories.save(moved, 200);
    expect(await facts.repositories.named('OTHER/gadgets')).toEqual({
      ...moved,
      servedSince: 100,
      caughtUpTo: 100,
    });
    expect(await facts.repositories.ofInstallation(1)).toEqual([]);
  });

  it('reads an issue back as it was saved', async () => {
    const { repo } = await start();
    const labelRecords = [{ label: 'バグ', ours: true, removed: false }];
    const issue = issueOf(1, {
      title: `'; -- "é" 🎉`,
      body: null,
      author: null,
      answerId: ID,
      labels: ['バグ'],
      labelRecords,
    });
    await repo.issues.save(issue);
    expect(await repo.issues.get(1)).toEqual({ ...issue, version: 1 });
  });

  it('keeps the newer copy, and drops the vector of text that was edited', async () => {
    const { repo } = await start(1);
    const embedding = { embedderId: 'model', vector: Float32Array.of(0.6, -0.8) };
    await repo.issues.saveEmbedding(1, embedding);
    await repo.issues.save(issueOf(1, { labels: ['bug'], answerId: 4 }));
    await repo.issues.save(issueOf(1, { body: 'Stale', updatedAt: 5 }));
    expect(await repo.issues.get(1)).toMatchObject({
      body: 'It breaks',
      labels: ['bug'],
      embedding,
    });
    await repo.issues.save(issueOf(1, { body: 'Edited' }));
    expect(await repo.issues.get(1)).toMatchObject({
      body: 'Edited',
      embedding: undefined,
      answerId: 4,
    });
  });

  it('raises the version of an issue with each fact about it', async () => {
    const { repo } = await start(1, 2, 3);
    await repo.predictions.addFirst(predictionOf(2, 'a.py'), EVIDENCE);
    await repo.fixes.add(fixOf(2), { scored: true });
    expect([...(await repo.issues.versions(2, 'all'))]).toEqual([
      [3, 1],
      [2, 3],
    ]);
    expect([...(await repo.issues.versions(2, 'fixed'))]).toEqual([[2, 3]]);
  });

  it('counts the first prediction, shown or not, and no replay', async () => {
    const { repo } = await start(1, 2, 3);
    await repo.predictions.addFirst(predictionOf(1, 'a.py', 'b.py'), EVIDENCE);
    await repo.predictions.addFirst(predictionOf(1, 'b.py'), Buffer.from('later'));
    await repo.predictions.addFirst(predictionOf(2, 'a.py'), EVIDENCE);
    await repo.predictions.markShown(1);
    expect(await repo.predictions.get(1)).toEqual({
      ...predictionOf(1, 'a.py', 'b.py'),
      shown: true,
      evidence: EVIDENCE,
    });
    for (const issue of [1, 2, 3]) await repo.fixes.add(fixOf(issue), { scored: issue < 3 });
    expect(await repo.fixes.outcomes()).toMatchObject([
      { issue: 2, rank: null, shown: false },
      { issue: 1, rank: 2, shown: true, title: 'Issue 1', fixedFiles: ['b.py'] },
    ]);
    expect(await repo.fixes.outcomes(1)).toMatchObject([{ issue: 1 }]);
    expect(await repo.predictions.counts()).toEqual({ made: 2, silent: 1 });
  });

  it('learns each fix once, however many workers try at once', async () => {
    const { repo } = await start(1, 2, 3, 4);
    await repo.fixes.add(fixOf(4), { scored: false });
    const tries = [1, 2, 3, 1, 2, 3].map((issue) =>
      repo.fixes.add(fixOf(issue), { scored: true, teach }),
    );
    const results = await Promise.all([
      ...tries,
      repo.fixes.learnFromReplay(4, teach),
      repo.fixes.learnFromReplay(4, teach),
    ]);
    expect(results.filter(Boolean)).toHaveLength(4);
    expect((await repo.posterior())?.fixes).toBe(4);
    expect(await repo.fixes.learnedCounts()).toEqual({ live: 3, replayed: 1 });
  });

  it('stores neither the fix nor its lesson if learning fails', async () => {
    const { repo } = await start(1);
    await repo.predictions.addFirst(predictionOf(1, 'a.py'), EVIDENCE);
    const failing = () => {
      throw new Error('No space left');
    };
    await expect(repo.fixes.add(fixOf(1), { scored: true, teach: failing })).rejects.toThrow(
      'No space',
    );
    expect((await repo.predictions.get(1))?.evidence).toEqual(EVIDENCE);
    expect(await repo.fixes.add(fixOf(1), { scored: true, teach })).toBe(true);
    expect((await repo.predictions.get(1))?.evidence).toBeUndefined();
  });

  it('lists the fixes that wait for a replay, oldest first', async () => {
    const { repo } = await start(1, 2, 3, 4);
    for (const issue of [1, 2, 3]) await repo.fixes.add(fixOf(issue), { scored: false });
    await repo.fixes.add(fixOf(4, []), { scored: false });
    await repo.fixes.skip([2]);
    expect(await repo.fixes.waiting()).toEqual([fixOf(3), fixOf(1)]);
  });

  it('changes one part of a thread and leaves the rest', async () => {
    const { repo } = await start(1);
    await repo.threads.update(1, { commentId: ID, requested: true });
    await repo.threads.update(1, { off: true });
    expect(await repo.threads.get(1)).toEqual({
      commentId: ID,
      requested: true,
      off: true,
      offByMaintainer: false,
      admitted: false,
      routed: false,
      answered: null,
    });
  });

  it('does not bring an erased issue back', async () => {
    const { repo } = await start(1);
    await repo.issues.erase(1);
    expect(await repo.issues.save(issueOf(1))).toBe(false);
    expect(await repo.issues.get(1)).toBeUndefined();
  });

  it("empties every table of one repository, and leaves another's facts", async () => {
    const { database, facts } = await start();
    await facts.repositories.save({ id: 2, installationId: 1, fullName: 'acme/other' }, 100);
    for (const id of [ID, 2]) {
      const repo = facts.of(id);
      await repo.issues.save(
        issueOf(1, {
          title: `Of ${id}`,
          labelRecords: [{ label: 'bug', ours: true, removed: true }],
        }),
      );
      await repo.issues.erase(2);
      await repo.threads.update(1, { off: true });
      await repo.threads.recordCommand(1, 7, 100);
      await repo.predictions.addFirst(predictionOf(1, 'a.py'), EVIDENCE);
      await repo.fixes.add(fixOf(1), { scored: true, teach });
      await repo.saveLocalEmbedder(Uint8Array.of(9, id % 256).subarray(1));
    }
    await facts.repositories.delete(ID);
    for (const table of FACT_TABLES) {
      expect(
        await database
          .selectFrom(table as 'issues')
          .selectAll()
          .execute(),
        table,
      ).toHaveLength(1);
    }
    expect(await facts.of(2).fixes.outcomes()).toMatchObject([{ title: 'Of 2' }]);
    expect(await facts.of(2).localEmbedder()).toEqual(Buffer.of(2));
    await expect(facts.of(ID).issues.save(issueOf(1))).rejects.toThrow(/foreign key/i);
  });
});
