import type { GitRepository } from '../git/repository.js';
import type { TreeEntry } from '../git/tree.js';
import type { Progress } from '../support/progress.js';
import { hasBinaryExtension, isIndexedByPathAlone } from '../text/file-kind.js';
import {
  Analysis,
  type BlobStatus,
  emptyAnalysis,
  type EncodedAnalysis,
  statusIn,
} from './analysis.js';
import { BlobCache } from './blob-cache.js';
import type { CorpusDatabase } from './database.js';

/** What the entries of a tree turned out to be, and how many blobs had to be read to tell. */
export interface Findings {
  statusOf: (entry: TreeEntry) => BlobStatus | 'missing' | 'symlink' | 'submodule';
  analysed: number;
}

const EMPTY = emptyAnalysis('text');
/** Of a file that is known by its path alone. */
const NO_CONTENT = new Analysis(EMPTY.head, () => EMPTY.details);

/** The analysis of every blob met so far. */
export class AnalysisStore {
  private readonly cache: BlobCache<keyof EncodedAnalysis>;

  constructor(private readonly database: CorpusDatabase) {
    this.cache = new BlobCache(database, { head: 'analyses', details: 'details' });
  }

  /** Analyses the blobs that are not yet known. */
  async analyse(
    repository: GitRepository,
    entries: readonly TreeEntry[],
    progress?: Progress,
  ): Promise<Findings> {
    const statuses = new Map<string, BlobStatus>();
    const wanted = new Map<string, TreeEntry>();
    this.database.reading(() => {
      for (const entry of entries.filter(needsContent)) {
        const key = keyOf(entry.path, entry.id);
        if (this.cache.has(key)) statuses.set(key, statusIn(this.cache.read(key, 'head')));
        else wanted.set(key, entry);
      }
    });
    const known = statuses.size;
    if (wanted.size > 0) await this.analyseNew(repository, [...wanted], statuses, progress);
    return {
      analysed: statuses.size - known,
      statusOf(entry) {
        if (entry.type !== 'file') return entry.type;
        if (needsContent(entry)) return statuses.get(keyOf(entry.path, entry.id)) ?? 'missing';
        return hasBinaryExtension(entry.path) ? 'binary' : 'text';
      },
    };
  }

  readonly read = ({ path, blob }: { path: string; blob: string }): Analysis => {
    if (isIndexedByPathAlone(path)) return NO_CONTENT;
    const key = keyOf(path, blob);
    return new Analysis(this.cache.read(key, 'head'), () => this.cache.read(key, 'details'));
  };

  prune(usedCount: number, used: () => { path: string; blob: string }[]): void {
    this.cache.prune(usedCount, () => used().map(({ path, blob }) => keyOf(path, blob)));
  }

  private async analyseNew(
    repository: GitRepository,
    queue: [key: string, TreeEntry][],
    statuses: Map<string, BlobStatus>,
    progress?: Progress,
  ): Promise<void> {
    // A process that finds its index current is spared the loading of every grammar.
    const { analyseBlob } = await import('./analyse-blob.js');
    const blobs = repository.readBlobs(queue.map(([, { id }]) => id));
    let done = 0;
    for await (const { content, tooLarge } of blobs) {
      const [key, { path }] = queue[done++]!;
      if (!content && !tooLarge) continue;
      const analysis = content ? analyseBlob(path, content) : emptyAnalysis('oversized');
      this.cache.add(key, analysis);
      statuses.set(key, statusIn(analysis.head));
      progress?.('Reading files', done, queue.length);
    }
    this.cache.flush();
  }
}

export function isIndexedByContent(path: string): boolean {
  return !hasBinaryExtension(path) && !isIndexedByPathAlone(path);
}

function needsContent({ path, type }: TreeEntry): boolean {
  return type === 'file' && isIndexedByContent(path);
}

/** The analysis depends on the path only through its language, and that on the end of its name. */
function keyOf(path: string, blob: string): string {
  return blob + path.slice(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/'), 0));
}
