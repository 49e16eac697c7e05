import { Corpus } from '../../corpus/corpus.js';
import type { GitRepository } from '../../git/repository.js';
import type { CodeSource, IndexedTree, Revision } from '../code-source.js';
import { embedderForReplay, type Learner } from '../learning.js';

/** Earlier commits of a local repository, in a corpus of their own: the usual one stays where it is. */
export class ReplayCode implements CodeSource {
  private opened?: { embedderId?: string; corpus: Corpus };

  constructor(
    private readonly repository: GitRepository,
    private readonly file: string,
    private readonly learner: Learner,
  ) {}

  async at<T>(
    { rev = 'HEAD' }: Revision,
    work: (tree: IndexedTree | undefined) => Promise<T>,
  ): Promise<T> {
    const { repository, file } = this;
    const commit = await repository.find(rev);
    if (!commit) return work(undefined);
    const embedder = await embedderForReplay(this.learner, repository, commit);
    if (this.opened?.embedderId !== embedder?.id) this.close();
    this.opened ??= {
      embedderId: embedder?.id,
      corpus: Corpus.open({ repository, file, embedder }),
    };
    return this.opened.corpus.at(commit, (corpus, summary) =>
      work({ snapshot: corpus.snapshot(), summary }),
    );
  }

  close(): void {
    this.opened?.corpus.close();
    this.opened = undefined;
  }
}
