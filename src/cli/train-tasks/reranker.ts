import { readCases } from '../../mine/cases.js';
import { repositoryIn } from '../../mine/clones.js';
import { trainReranker } from '../../rank/rerank/training/train-reranker.js';
import { codeOptions, type TrainTask } from './task.js';

export const run: TrainTask = async (options, progress) => {
  const { repos, settings } = codeOptions(options, progress);
  const repositories = [];
  for (const name of new Set(readCases(options.cases).map(({ repo }) => repo)))
    repositories.push({ name, repository: await repositoryIn(repos, name, settings) });
  const { model, queries } = await trainReranker(repositories, progress);
  return { content: model, summary: { repositories: repositories.length, ...queries } };
};
