import { storedVersion } from '../../state/database/migrations.js';
import type { StateLocation } from '../../state/database/location.js';
import { openToRead, UnreadableStateError } from '../../state/database/open.js';
import type { Database } from '../../state/database/types.js';
import { Facts } from '../../state/facts/facts.js';
import type { RepositoryFact } from '../../state/facts/types.js';
import { BoundedCache } from '../../support/bounded-cache.js';
import { lazy } from '../../support/lazy.js';
import { caveatsOf } from './caveats.js';
import { Tracker } from './tracker.js';

/** A repository's tracker as the App keeps it. It is only read, so the App may be running. */
export class AppState {
  private readonly facts: Facts;
  private readonly memory = new BoundedCache(Infinity);
  private generation?: string;

  private constructor(
    private readonly database: Database,
    /** Each `owner/name` under which the App may know the repository, likeliest first. */
    private readonly names: readonly string[],
  ) {
    this.facts = new Facts(database);
  }

  static async open(location: StateLocation, names: readonly string[]): Promise<AppState> {
    return new AppState(await openToRead(location), names);
  }

  /** Gives nothing if the App does not serve the repository. */
  async tracker(): Promise<Tracker | undefined> {
    const record = await this.record();
    if (!record) return undefined;
    // In a repository that was installed again, the issues' versions begin again.
    const generation = `${record.id} ${record.servedSince}`;
    const facts = this.facts.of(record.id);
    if (generation !== this.generation) {
      this.memory.drop(() => true);
      // A fault in the models must show here, before an index is moved to their embedder.
      await Promise.all([facts.localEmbedder(), facts.posterior()]);
    }
    this.generation = generation;
    // The App asks GitHub which labels exist, and keeps no list of them.
    const inUse = lazy(() => facts.issues.labelsInUse());
    return new Tracker(
      facts,
      (name, open, work) => this.memory.use(name, open, work),
      async (assumed) => [...(await inUse()), ...assumed],
    );
  }

  async caveats(): Promise<string[]> {
    const record = await this.record();
    if (!record) return [];
    const progress = await this.facts.of(record.id).importProgress();
    return caveatsOf(record, progress, 'Check that the App is running and enabled there.');
  }

  async nameOnGitHub(): Promise<string | undefined> {
    return (await this.record())?.fullName;
  }

  isCauseOf(error: unknown): boolean {
    return error instanceof UnreadableStateError;
  }

  close(): Promise<void> {
    this.memory.drop(() => true);
    return this.database.destroy();
  }

  private async record(): Promise<RepositoryFact | undefined> {
    if ((await storedVersion(this.database)) === 0) return undefined;
    for (const name of this.names) {
      const record = await this.facts.repositories.named(name);
      if (record) return record;
    }
    return undefined;
  }
}
