import { join, resolve } from 'node:path';
import type { Settings } from '../config/settings.js';
import { openWorkingTree } from '../corpus/checkout.js';
import { Corpus, type CorpusOptions } from '../corpus/corpus.js';
import { createEmbedder } from '../embed/create-embedder.js';
import type { Overlay } from '../git/overlay.js';
import type { GitRepository } from '../git/repository.js';
import type { Checkout } from '../search/types.js';
import { digestOf } from '../support/digest.js';
import { UserError } from '../support/errors.js';
import { lazy } from '../support/lazy.js';
import { withAdvice } from './advice.js';
import type { CodeSource, IndexedTree, Revision } from './code-source.js';

export function indexPath(
  { dataDirectory }: Settings,
  repository: GitRepository,
  purpose?: 'replay' | 'backlog',
): string {
  const name = [digestOf(repository.gitDirectory), purpose, 'sqlite'].filter(Boolean).join('.');
  return join(dataDirectory, 'indexes', name);
}

/** A repository on this machine, with its index under the data directory. */
export class LocalCode implements CodeSource {
  private isClosed = false;
  private readonly workingTree = lazy(async () =>
    this.folder === undefined
      ? undefined
      : openWorkingTree(this.repository, this.folder, this.settings.dataDirectory),
  );

  private constructor(
    private readonly repository: GitRepository,
    readonly corpus: Corpus,
    private readonly settings: Settings,
    private readonly folder?: string,
  ) {}

  /** `path` is the folder by which the user named it. A mirror has none. */
  static open(
    repository: GitRepository,
    settings: Settings,
    path?: string,
    preferredEmbedder?: CorpusOptions['preferredEmbedder'],
  ): Promise<LocalCode> {
    const file = indexPath(settings, repository);
    return withAdvice(settings, async () => {
      const embedder = await createEmbedder(settings);
      return new LocalCode(
        repository,
        Corpus.open({ repository, file, embedder, preferredEmbedder }),
        settings,
        path && resolve(path),
      );
    });
  }

  get memoryBytes(): number {
    return this.corpus.memoryBytes;
  }

  at<T>(
    { rev = 'HEAD', worktree, progress }: Revision,
    work: (tree: IndexedTree) => Promise<T>,
  ): Promise<T> {
    return withAdvice(this.settings, async () => {
      if (this.isClosed) throw new UserError('The repository is closed. Open it again.');
      return this.corpus.at(
        await (worktree ? this.overlay(rev) : this.repository.resolve(rev)),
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

  async checkout(): Promise<Checkout | undefined> {
    const tree = await this.workingTree();
    return tree && { root: tree.root, folder: this.folder! };
  }

  close(): void {
    this.isClosed = true;
    this.corpus.close();
  }

  private async overlay(rev: string): Promise<Overlay> {
    if (rev !== 'HEAD')
      throw new UserError(
        `The working tree is laid over HEAD, not over "${rev}". Ask for a revision or for the working tree, not both.`,
      );
    const tree = await this.workingTree();
    if (tree) return tree.overlay();
    throw new UserError(
      'The repository is bare or remote, so it has no working tree. Give the path of a checkout, or leave out --worktree.',
    );
  }
}
