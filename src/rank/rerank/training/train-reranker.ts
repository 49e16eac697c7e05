import type { GitRepository } from '../../../git/repository.js';
import { compare } from '../builtin/comparison.js';
import { encodeModel } from '../builtin/model-file.js';
import type { PairKind } from '../pair-rerankers.js';
import { UserError } from '../../../support/errors.js';
import type { Progress } from '../../../support/progress.js';
import { fitNetwork } from './fit-network.js';
import type { Example } from './gradient.js';
import { mineTriplets } from './mine-triplets.js';
import type { TripletGroup } from './triplets.js';

export interface NamedRepository {
  name: string;
  repository: GitRepository;
}

export interface TrainedReranker {
  /** The contents of a file for `HUNCH_RERANKER_FILE`. */
  model: Buffer;
  /** How many commits each half learned from. */
  queries: Record<PairKind, number>;
}

/** Trains the built-in reranker on the history behind each repository's HEAD. */
export async function trainReranker(
  repositories: readonly NamedRepository[],
  progress?: Progress,
): Promise<TrainedReranker> {
  const examples: Record<PairKind, Example[]> = { commits: [], passages: [] };
  const sorted = repositories.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  for (const [index, { repository }] of sorted.entries()) {
    for await (const group of mineTriplets(repository, await repository.resolve('HEAD'))) {
      examples[group.kind].push(exampleOf(group));
    }
    progress?.('Reading histories', index + 1, sorted.length);
  }
  const queries = { commits: examples.commits.length, passages: examples.passages.length };
  if (queries.commits === 0 || queries.passages === 0) {
    throw new UserError(
      'These histories give a reranker nothing to learn from. Add repositories with more commits.',
    );
  }
  const weights = {
    commits: fitNetwork(examples.commits),
    passages: fitNetwork(examples.passages),
  };
  return { model: encodeModel({ trainedOn: sorted.map(({ name }) => name), weights }), queries };
}

export function exampleOf({ kind, query, positives, negatives }: TripletGroup): Example {
  const [title = '', ...body] = query.split('\n');
  const comparison = compare({ title, body: body.join('\n') }, [...positives, ...negatives], kind);
  return { comparison, positives: positives.length };
}
