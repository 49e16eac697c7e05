import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { GitRepository } from '../../../../src/git/repository.js';
import { fitNetwork } from '../../../../src/rank/rerank/training/fit-network.js';
import { pairwiseLoss } from '../../../../src/rank/rerank/training/gradient.js';
import { mineTriplets } from '../../../../src/rank/rerank/training/mine-triplets.js';
import { exampleOf, trainReranker } from '../../../../src/rank/rerank/training/train-reranker.js';
import { tripletsOf, type TripletGroup } from '../../../../src/rank/rerank/training/triplets.js';
import { readModel } from '../../../../src/rank/rerank/builtin/model-file.js';
import { BLOCK, runNetwork } from '../../../../src/rank/rerank/builtin/network.js';
import { temporaryDirectory, TestRepo } from '../../../support/git-repo.js';
import { projectAbout } from './history.js';

let repository: GitRepository;
const groups: TripletGroup[] = [];
beforeAll(async () => {
  const project = await projectAbout(['cache', 'socket', 'window'], 3);
  ({ repository } = project);
  for await (const group of mineTriplets(repository, project.head)) groups.push(group);
});

const groupFor = (kind: string, ending: string) =>
  groups.find((group) => group.kind === kind && group.query.endsWith(ending))!;

describe('triplets', () => {
  it('pair a message with earlier ones that share a file, changelogs aside', () => {
    const { positives, negatives } = groupFor('commits', 'socket, round 2');
    const endings = (messages: string[]) =>
      messages.map((message) => message.split('the ')[1]).sort();
    expect(endings(positives)).toEqual(['socket, round 1']);
    expect(endings(negatives)).toEqual(['cache, round 1', 'cache, round 2', 'window, round 1']);
  });

  it('pair a message with the code that it changed, as it was before', () => {
    const group = groupFor('passages', 'socket, round 2');
    expect(group.positives).toEqual(['src/socket.py\ndef open_socket():\n    return 1']);
    expect(
      tripletsOf(group)
        .map(({ positive, negative }) => [positive, negative.split('\n')[0]])
        .sort(),
    ).toEqual([
      [group.positives[0], 'src/cache.py'],
      [group.positives[0], 'src/window.py'],
    ]);
  });
});

describe('training', () => {
  const lesson = (topic: string) =>
    exampleOf({
      kind: 'passages',
      commit: '',
      query: `Tidy the ${topic}\n\nSee readHeader`,
      positives: [`lib/a.js\nfunction close() {\n// the ${topic}\nreadHeader()`],
      negatives: ['lib/tidy.js\nfunction tidy() {\nreadHeader()', 'lib/b.js\ntidy'],
    });

  it('has a gradient that agrees with finite differences', () => {
    const example = lesson('cache');
    const weights = fitNetwork([]);
    const gradient = new Map<number, number>();
    pairwiseLoss(weights, example, (at, amount) =>
      gradient.set(at, (gradient.get(at) ?? 0) + amount),
    );
    const lossWith = (at: number, step: number) =>
      pairwiseLoss(weights.with(at, weights[at]! + step), example, () => undefined);
    expect([...gradient.keys()].some((at) => at >= BLOCK.importance)).toBe(true);
    for (const [at, slope] of gradient)
      expect(slope).toBeCloseTo((lossWith(at, 1e-3) - lossWith(at, -1e-3)) / 2e-3, 3);
  });

  it('learns what plain matching gets wrong, and carries it to new words', () => {
    const winnerWith = (weights: Float32Array) => {
      const scores = runNetwork(weights, lesson('router').comparison).texts.map(
        ({ score }) => score,
      );
      return scores.indexOf(Math.max(...scores));
    };
    expect(winnerWith(fitNetwork([]))).toBe(1);
    expect(winnerWith(fitNetwork(['cache', 'socket', 'window', 'queue'].map(lesson)))).toBe(0);
  });

  it('writes the same small model from the same histories', async () => {
    const train = () => trainReranker([{ name: 'acme/tools', repository }]);
    const [{ model, queries }, again] = [await train(), await train()];
    const file = join(temporaryDirectory(), 'reranker.bin');
    writeFileSync(file, model);
    expect(model.equals(again.model)).toBe(true);
    expect(queries).toEqual({ commits: 6, passages: 8 });
    expect(readModel(file).trainedOn).toEqual(['acme/tools']);
    expect(statSync(file).size).toBeLessThan(5_000_000);
  });

  it('refuses a history with nothing to learn', async () => {
    const repo = new TestRepo();
    repo.commit({ 'a.py': 'pass' });
    const young = { name: 'acme/new', repository: await GitRepository.open(repo.directory) };
    await expect(trainReranker([young])).rejects.toThrow('Add repositories with more commits');
  });
});
