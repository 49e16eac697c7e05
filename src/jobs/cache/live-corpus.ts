import { Corpus, type CorpusOptions } from '../../corpus/corpus.js';
import { isCurrent } from '../../corpus/local-training.js';
import { LocalEmbedder } from '../../embed/local/local-embedder.js';
import type { RepositoryFacts } from '../../state/facts/repository-facts.js';
import { NeedsIndexer } from '../../state/queue/outcome.js';
import type { Cacheable } from '../../support/bounded-cache.js';

export type OpenCorpus = Pick<Corpus, 'at' | 'isIndexed'> & Cacheable;

/** The corpus of the default branch. Its local embedder is a fact, since learned weights belong to it. */
export class LiveCorpus implements OpenCorpus {
  private readonly corpus: Corpus;
  private wantedCommit = '';

  constructor(
    options: CorpusOptions,
    private readonly facts: RepositoryFacts,
    private readonly mayTrain: boolean,
  ) {
    this.corpus = Corpus.open({
      ...options,
      embedderStore: {
        load: () => this.loadEmbedder(),
        save: (model) => facts.saveLocalEmbedder(model),
      },
    });
  }

  get isIndexed(): boolean {
    return this.corpus.isIndexed;
  }

  get memoryBytes(): number {
    return this.corpus.memoryBytes;
  }

  readonly at: Corpus['at'] = (target, work) => {
    this.wantedCommit = typeof target === 'string' ? target : target.commit;
    return this.corpus.at(target, work);
  };

  close(): void {
    this.corpus.close();
  }

  /** The corpus trains one if this will not do, which would hold up every job on the thread. */
  private async loadEmbedder(): Promise<Uint8Array | undefined> {
    const model = await this.facts.localEmbedder();
    if (this.mayTrain) return model;
    const trainedAt = model && LocalEmbedder.decode(model)?.commit;
    if (trainedAt && isCurrent(trainedAt, await this.corpus.ancestry(this.wantedCommit)))
      return model;
    throw new NeedsIndexer('The local embedder has to be trained anew.');
  }
}
