import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Settings } from '../config/settings.js';
import { Engine } from '../engine/engine.js';
import { BoundedCache, type Cacheable } from '../support/bounded-cache.js';
import { withHome } from '../support/folders.js';
import type { Progress } from '../support/progress.js';
import { MINUTE_MS } from '../support/time.js';

const MAX_ENGINES = 4;
/** Opening a remote repository fetches it. */
const FETCH_INTERVAL_MS = 5 * MINUTE_MS;

/** The repositories that were asked about last, kept open within the memory for indexes. */
export class EnginePool {
  private readonly cache: BoundedCache;

  constructor(private readonly settings: Settings) {
    this.cache = new BoundedCache(settings.cacheBytes);
  }

  /** `onStage` also hears of the indexing that other calls cause, since this one waits for it. */
  use<T>(
    repo: string,
    onStage: (stage: string) => void,
    work: (engine: Engine, progress: Progress) => Promise<T>,
  ): Promise<T> {
    const path = withHome(repo);
    const isLocal = existsSync(path);
    const spec = isLocal ? resolve(path) : repo;
    const key = isLocal ? spec : `${spec} ${Math.floor(Date.now() / FETCH_INTERVAL_MS)}`;
    return this.cache.use(
      key,
      () => new PooledEngine(spec, this.settings),
      async (pooled) => {
        pooled.listeners.add(onStage);
        try {
          return await work(await pooled.opened, pooled.progress);
        } catch (error) {
          // The path may hold another repository by the next call.
          if (pooled.isBroken) this.cache.drop((each) => each === key);
          throw error;
        } finally {
          pooled.listeners.delete(onStage);
        }
      },
    );
  }

  close(): void {
    this.cache.drop(() => true);
  }
}

class PooledEngine implements Cacheable {
  readonly opened: Promise<Engine>;
  readonly listeners = new Set<(stage: string) => void>();
  private engine?: Engine;
  private lastStage = '';

  constructor(
    spec: string,
    private readonly settings: Settings,
  ) {
    this.opened = Engine.open(spec, settings).then((engine) => (this.engine = engine));
  }

  /** A small repository counts for a whole place, and a huge one for no more than lets it stay. */
  get memoryBytes(): number {
    const { cacheBytes } = this.settings;
    const bytes = this.engine?.parts.code.memoryBytes ?? 0;
    return Math.min(cacheBytes, Math.max(cacheBytes / MAX_ENGINES, bytes));
  }

  readonly progress: Progress = (name, done, total) => {
    const tenths = Math.floor((10 * done) / total);
    const stage = total > 1 ? `${name}: ${10 * tenths}%` : name;
    if (stage !== this.lastStage) for (const listener of this.listeners) listener(stage);
    this.lastStage = stage;
  };

  get isBroken(): boolean {
    return !this.engine || !existsSync(this.engine.parts.origin!.gitDirectory);
  }

  close(): void {
    this.engine?.close();
  }
}
