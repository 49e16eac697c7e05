import { loadSettings } from '../../config/settings.js';
import { findRepository } from '../../engine/find-repository.js';
import { createEmbedder } from '../../embed/create-embedder.js';
import { evaluateSearch } from '../../eval/search/evaluate-search.js';
import { formatSearchSummary } from '../../eval/search/format.js';
import type { EvalTask } from './task.js';

export const run: EvalTask = async ({ repo: given = ['.'], rev }, progress) => {
  const settings = loadSettings();
  const subjects = [];
  for (const repo of given) {
    const { repository } = await findRepository(repo, settings);
    subjects.push({ repo, repository, commit: await repository.resolve(rev) });
  }
  const summary = await evaluateSearch(subjects, {
    embedder: await createEmbedder(settings),
    progress,
  });
  return { summary, predictions: [], text: formatSearchSummary(summary) };
};
