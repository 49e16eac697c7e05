import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import { Corpus } from '../corpus/corpus.js';
import { createEmbedder } from '../embed/create-embedder.js';
import type { GitRepository } from '../git/repository.js';
import { digestOf } from '../support/digest.js';
import { UserError } from '../support/errors.js';
import { withAdvice } from './advice.js';
import type { CodeSource, IndexedTree, Revision } from './code-source.js';

/** A repository on this machine, with its index under the data directory. */
export class LocalCode implements CodeSource {
  private isClosed = false;

  private constructor(
    private readonly repository: GitRepository,
    readonly corpus: Corpus,
    private readonly settings: Settings,
  ) {}

  static open(repository: GitRepository, settings: Settings): Promise<LocalCode> {
    const file = join(
      settings.dataDirectory,
      'indexes',
      `${digestOf(repository.gitDirectory)}.sqlite`,
    );
    return withAdvice(settings, async () => {
      const embedder = await createEmbedder(settings);
      return new LocalCode(repository, Corpus.open({ repository, file, embedder }), settings);
    });
  }

  at<T>({ rev = 'HEAD', progress }: Revision, work: (tree: IndexedTree) => Promise<T>): Promise<T> {
    return withAdvice(this.settings, async () => {
      if (this.isClosed) throw new UserError('The repository is closed. Open it again.');
      return this.corpus.at(
        await this.repository.resolve(rev),
        (corpus, summary) =>
          work({
            summary,
            get snapshot() {
              return corpus.snapshot();
            },
          }),
        progress,
      );
    });
  }

  close(): void {
    this.isClosed = true;
    this.corpus.close();
  }
}
