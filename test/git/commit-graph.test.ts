import { expect, it, vi } from 'vitest';
import { CommitGraph } from '../../src/git/commit-graph.js';
import { listMessages } from '../../src/git/commit-list.js';
import { GitRepository } from '../../src/git/repository.js';
import { seededRandom } from '../../src/support/random.js';
import { TestRepo } from '../support/git-repo.js';

/** Branches and merges at random. Several commits share each second. */
function tangledHistory(count: number) {
  const random = seededRandom(7);
  const repo = new TestRepo();
  const ids: string[] = [];
  const recent = () => ids.at(-1 - Math.floor(random() * Math.min(6, ids.length)))!;
  for (let at = 0; at < count; at++) {
    const parents =
      at === 0 ? [] : [...new Set(random() < 0.3 ? [recent(), recent()] : [recent()])];
    const date = new Date(Date.UTC(2024, 0, 1, 0, 0, Math.floor(at / 3)));
    ids.push(repo.commit({}, { parents, date, message: `Step ${at}` }));
  }
  return { repo, ids, pick: () => ids[Math.floor(random() * count)]! };
}

it('answers as git does, and asks it nothing for what it has read', async () => {
  const { repo, ids, pick } = tangledHistory(1200);
  const [repository, head] = [new GitRepository(repo.directory), ids.at(-1)!];
  const graph = new CommitGraph(repository, head, 250);
  const questions = Array.from({ length: 6 }, () =>
    [pick(), pick(), pick()].sort((a, b) => ids.indexOf(b) - ids.indexOf(a)),
  );
  const ask = () => Promise.all(questions.map(([tip, ...without]) => graph.list(tip!, ...without)));
  const answers = await ask();
  for (const [at, [tip, ...without]] of questions.entries()) {
    const choice = ['--max-count=250', tip!, ...without.map((id) => `^${id}`)];
    expect(answers[at]).toEqual(await listMessages(repository, choice));
    expect((await graph.branchTo(tip!)).fork).toBe(repo.git('merge-base', head, tip!));
  }
  const run = vi.spyOn(repository, 'run');
  expect(await ask()).toEqual(answers);
  expect(run).not.toHaveBeenCalled();
});
