import { sql } from 'kysely';
import { openSqlite } from '../../state/database/open.js';
import type { Database } from '../../state/database/types.js';
import { Facts } from '../../state/facts/facts.js';
import type { RepositoryFacts } from '../../state/facts/repository-facts.js';
import type { RepositoryFact } from '../../state/facts/types.js';
import { BoundedCache } from '../../support/bounded-cache.js';
import { caveatsOf } from './caveats.js';
import { Tracker } from './tracker.js';

/** A file holds one repository, which may have no id on GitHub. */
const REPOSITORY_ID = 1;

/** What a sync knows of a tracker besides its issues. */
export interface TrackerOrigin {
  /** Absent until it has been read from GitHub. */
  githubId?: number;
  /** All that GitHub lists, or else those that the issues have. */
  labels: string[];
}

/**
 * A synced tracker: the App's tables, in a file apart from the App's state, since the App would
 * take a repository there for one that it has to serve.
 */
export class TrackerFile {
  readonly facts: RepositoryFacts;
  private readonly all: Facts;
  private readonly memory = new BoundedCache(Infinity);
  private generation?: number;

  private constructor(private readonly database: Database) {
    this.all = new Facts(database);
    this.facts = this.all.of(REPOSITORY_ID);
  }

  static async open(file: string): Promise<TrackerFile> {
    const database = await openSqlite(file, 'delete it and sync again');
    // A power cut may then cost the last writes, which the next sync repeats.
    await sql`pragma synchronous = normal`.execute(database);
    await sql`create table if not exists tracker_origin (
      repository_id integer primary key references repositories (id) on delete cascade,
      origin text not null)`.execute(database);
    return new TrackerFile(database);
  }

  /** Gives nothing before the first sync has begun. */
  async tracker(): Promise<Tracker | undefined> {
    const record = await this.record();
    if (!record) return undefined;
    // After another process has started the tracker anew, its issues' versions begin again.
    if (record.servedSince !== this.generation) this.memory.drop(() => true);
    this.generation = record.servedSince;
    return new Tracker(
      this.facts,
      (name, open, work) => this.memory.use(name, open, work),
      async (assumed) => {
        const { githubId, labels } = await this.origin();
        return githubId === undefined ? [...labels, ...assumed] : labels;
      },
    );
  }

  /** What came from a file alone is as complete and as new as its user wants. */
  async caveats(): Promise<string[]> {
    const record = await this.record();
    if (!record || (await this.origin()).githubId === undefined) return [];
    return caveatsOf(record, await this.facts.importProgress(), 'Run "hunch sync".');
  }

  async nameOnGitHub(): Promise<string | undefined> {
    return (await this.origin()).githubId === undefined
      ? undefined
      : (await this.record())?.fullName;
  }

  record(): Promise<RepositoryFact | undefined> {
    return this.all.repositories.get(REPOSITORY_ID);
  }

  async begin(fullName: string): Promise<void> {
    await this.all.repositories.save(
      { id: REPOSITORY_ID, installationId: 0, fullName },
      Date.now(),
    );
  }

  clear(): Promise<void> {
    return this.all.repositories.delete(REPOSITORY_ID);
  }

  setCaughtUpTo(time: number): Promise<void> {
    return this.all.repositories.setCaughtUpTo(REPOSITORY_ID, time);
  }

  async origin(): Promise<TrackerOrigin> {
    const { rows } = await sql<{ origin: string }>`select origin from tracker_origin`.execute(
      this.database,
    );
    return rows[0] ? (JSON.parse(rows[0].origin) as TrackerOrigin) : { labels: [] };
  }

  async saveOrigin(origin: TrackerOrigin): Promise<void> {
    await sql`insert or replace into tracker_origin values (${REPOSITORY_ID}, ${JSON.stringify(origin)})`.execute(
      this.database,
    );
  }

  close(): Promise<void> {
    this.memory.drop(() => true);
    return this.database.destroy();
  }
}
