import { existsSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { removeDatabase } from '../../corpus/database.js';
import type { Facts } from '../../state/facts/facts.js';
import type { RepositoryFact } from '../../state/facts/types.js';
import { acquireLock } from '../../support/file-lock.js';
import { REPLAY_CORPUS_LIFETIME_MS } from '../limits.js';
import { BoundedCache, type Cacheable } from '../../support/bounded-cache.js';

/** `live` follows the default branch; `replay` goes back to where past fixes began. */
export type CorpusName = 'live' | 'replay';

const repositoryOf = (key: string): number => Number.parseInt(key);

/** All that a worker keeps on disk and in memory. Any of it can be deleted, and is then rebuilt. */
export class Caches {
  private readonly memory: BoundedCache;
  private readonly root: string;

  constructor(directory: string, maxBytes: number) {
    this.root = join(directory, 'served');
    this.memory = new BoundedCache(maxBytes);
  }

  get memoryBytes(): number {
    return this.memory.bytes;
  }

  mirrorOf(repositoryId: number): string {
    return join(this.directoryOf(repositoryId), 'mirror.git');
  }

  corpusOf(repositoryId: number, name: CorpusName): string {
    return join(this.directoryOf(repositoryId), `${name}.sqlite`);
  }

  /** A repository that was forgotten and installed again, perhaps elsewhere, starts afresh. */
  use<Value extends Cacheable, Result>(
    { id, servedSince }: RepositoryFact,
    name: string,
    open: () => Value,
    work: (value: Value) => Promise<Result>,
  ): Promise<Result> {
    return this.memory.use(`${id}:${servedSince}:${name}`, open, work);
  }

  dropFromMemory(repositoryId: number, name = ''): void {
    this.memory.drop((key) => repositoryOf(key) === repositoryId && key.endsWith(name));
  }

  async deleteCorpus(repositoryId: number, name: CorpusName): Promise<void> {
    const file = this.corpusOf(repositoryId, name);
    this.dropFromMemory(repositoryId, name);
    if (existsSync(file)) await locked(file, () => removeDatabase(file));
  }

  async delete(repositoryId: number): Promise<void> {
    this.dropFromMemory(repositoryId);
    await rm(this.directoryOf(repositoryId), { recursive: true, force: true, maxRetries: 3 });
  }

  /** Deletes what belongs to repositories that another machine forgot, and idle replay corpora. */
  async sweep(facts: Facts): Promise<void> {
    // Listed first, so that a repository that is added meanwhile is not taken for a forgotten one.
    const names = existsSync(this.root) ? await readdir(this.root) : [];
    const served = new Set((await facts.repositories.all()).map(({ id }) => id));
    this.memory.drop((key) => !served.has(repositoryOf(key)));
    for (const id of names.filter((name) => /^\d+$/.test(name)).map(Number)) {
      const replay = await stat(this.corpusOf(id, 'replay')).catch(() => undefined);
      if (!served.has(id)) await this.delete(id);
      else if (replay && Date.now() - replay.mtimeMs > REPLAY_CORPUS_LIFETIME_MS)
        await this.deleteCorpus(id, 'replay');
    }
  }

  close(): void {
    this.memory.drop(() => true);
  }

  private directoryOf(repositoryId: number): string {
    return join(this.root, String(repositoryId));
  }
}

/** Takes turns at a path with every thread and process on this machine. */
export async function locked<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  const release = await acquireLock(`${path}.lock`);
  try {
    return await work();
  } finally {
    release();
  }
}
