import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { Corpus } from '../../corpus/corpus.js';
import type { CodeSource, IndexedTree } from '../../engine/code-source.js';
import { embedderForReplay } from '../../engine/learning.js';
import { type Mirror, syncMirror } from '../../git/mirror.js';
import { GitError, runGit, unlessGitFails } from '../../git/process.js';
import type { GitRepository } from '../../git/repository.js';
import type { GitHubRepository } from '../../github/repository.js';
import type { RepositoryFact } from '../../state/facts/types.js';
import { NeedsIndexer } from '../../state/queue/outcome.js';
import type { JobContext } from '../dependencies.js';
import { MAX_FILES_WITHOUT_INDEXER } from '../limits.js';
import { type CorpusName, locked } from './caches.js';
import { LiveCorpus, type OpenCorpus } from './live-corpus.js';

class MissingBlobsError extends Error {
  override readonly name = 'MissingBlobsError';
}

function refuseLargeChange(files: number): void {
  if (files > MAX_FILES_WITHOUT_INDEXER)
    throw new NeedsIndexer(`${files} files have to be indexed.`);
}

/** One job's way to a repository's code. After damage, `work` runs a second time. */
export class Workspace {
  /** The default branch, which has no tree in a repository without commits. */
  readonly head: CodeSource = {
    at: (_, work) => this.at('live', ({ head }) => Promise.resolve(head), work),
  };
  /** Earlier commits. One that a force push has removed has no tree. */
  readonly past: CodeSource = {
    at: ({ rev = 'HEAD' }, work) =>
      this.at('replay', ({ repository }) => repository.find(rev), work),
  };
  /** Fetches the mirror only when it is called. */
  readonly clone = async (): Promise<GitRepository> => (await this.mirror()).repository;
  private fetched?: Promise<Mirror>;

  constructor(
    private readonly context: JobContext,
    private readonly record: RepositoryFact,
    private readonly github: GitHubRepository,
  ) {}

  /** The default branch, fetched once in a job. */
  async mirror(): Promise<Mirror> {
    const { directory, github, context, record } = this;
    if (context.buildsIndexes === false && !existsSync(directory)) {
      throw new NeedsIndexer(`${record.fullName} has not been cloned yet.`);
    }
    return (this.fetched ??= locked(directory, async () =>
      syncMirror({ ...(await github.gitAccess()), directory, branch: github.info.defaultBranch }),
    ));
  }

  private get directory(): string {
    return this.context.caches.mirrorOf(this.record.id);
  }

  private async at<T>(
    name: CorpusName,
    commitIn: (mirror: Mirror) => Promise<string | undefined>,
    work: (tree: IndexedTree | undefined) => Promise<T>,
  ): Promise<T> {
    const attempt = async (isRebuilt: boolean): Promise<T> => {
      const mirror = await this.mirror();
      const commit = await commitIn(mirror);
      if (!commit) return work(undefined);
      return this.withCorpus(name, mirror.repository, commit, (corpus) =>
        corpus.at(commit, (moved, summary) => {
          // A mirror is a full clone: it lacks a blob only if it is damaged.
          if (summary.skipped.missing && !isRebuilt) throw new MissingBlobsError();
          return work({ snapshot: moved.snapshot(), summary });
        }),
      );
    };
    try {
      return await attempt(false);
    } catch (error) {
      if (!(await this.isMirrorAtFault(error))) throw error;
      await this.discard();
      return attempt(true);
    }
  }

  private async withCorpus<T>(
    name: CorpusName,
    repository: GitRepository,
    commit: string,
    work: (corpus: OpenCorpus) => Promise<T>,
  ): Promise<T> {
    const { caches, buildsIndexes = true } = this.context;
    const facts = this.context.facts.of(this.record.id);
    const learner = { facts, embedder: this.context.embedder };
    const embedder =
      name === 'replay' ? await embedderForReplay(learner, repository, commit) : learner.embedder;
    const file = caches.corpusOf(this.record.id, name);
    const options = {
      repository,
      embedder,
      file,
      approveChange: buildsIndexes ? undefined : refuseLargeChange,
    };
    return caches.use(
      this.record,
      `${embedder?.id ?? ''}:${name}`,
      () =>
        name === 'live' ? new LiveCorpus(options, facts, buildsIndexes) : Corpus.open(options),
      (corpus) => {
        if (buildsIndexes || corpus.isIndexed) return work(corpus);
        caches.dropFromMemory(this.record.id, name);
        throw new NeedsIndexer(`${this.record.fullName} has no index yet.`);
      },
    );
  }

  private async isMirrorAtFault(error: unknown): Promise<boolean> {
    if (!(error instanceof GitError)) return error instanceof MissingBlobsError;
    const check = runGit([`--git-dir=${this.directory}`, 'fsck', '--no-dangling', '--no-progress']);
    return (await unlessGitFails(check)) === undefined;
  }

  private async discard(): Promise<void> {
    const { caches, log } = this.context;
    log.warn({ directory: this.directory }, 'The git mirror is damaged, and is being rebuilt');
    await locked(this.directory, () => rm(this.directory, { recursive: true, force: true }));
    await caches.deleteCorpus(this.record.id, 'live');
    await caches.deleteCorpus(this.record.id, 'replay');
    this.fetched = undefined;
  }
}
