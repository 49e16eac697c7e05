import { join } from 'node:path';
import type { Settings } from '../../config/settings.js';
import { Corpus } from '../../corpus/corpus.js';
import type { Embedder } from '../../embed/embedder.js';
import type { CodeSource } from '../../engine/code-source.js';
import type { GitRepository } from '../../git/repository.js';
import type { RepositoryFacts } from '../../state/facts/repository-facts.js';
import { digestOf } from '../../support/digest.js';

/**
 * A repository's past commits, in an index of their own. At a missing commit there is no tree. Each
 * run trains its own local embedder, and keeps it with the `facts` as the App does.
 */
export function trialCode(
  repository: GitRepository,
  { dataDirectory }: Settings,
  embedder: Embedder | undefined,
  facts?: RepositoryFacts,
): CodeSource {
  const corpus = Corpus.open({
    repository,
    file: join(dataDirectory, 'indexes', `${digestOf(repository.gitDirectory)}.trial.sqlite`),
    embedder,
    embedderStore: {
      load: async () => facts?.localEmbedder(),
      save: async (model) => facts?.saveLocalEmbedder(model),
    },
  });
  return {
    async at({ rev = 'HEAD' }, work) {
      const commit = await repository.find(rev);
      if (!commit) return work(undefined);
      return corpus.at(commit, (_, summary) => work({ snapshot: corpus.snapshot(), summary }));
    },
    close: () => corpus.close(),
  };
}
