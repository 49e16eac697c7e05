import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from '../../support/digest.js';
import type { TrackerSource } from '../engine.js';
import type { TrackerFile } from './tracker-file.js';
import type { Tracker } from './tracker.js';

/** Where the tracker is kept of the repository at an address. */
export function trackerPath(dataDirectory: string, address: string): string {
  return join(dataDirectory, 'trackers', `${digestOf(address)}.sqlite`);
}

/** Where a file's issues are kept while they stand in for the tracker. It is a cache. */
export function trialTrackerPath(dataDirectory: string, key: unknown): string {
  return join(dataDirectory, 'indexes', `${digestOf(JSON.stringify(key))}.issues.sqlite`);
}

/** Finds the first of a repository's possible trackers that exists. Without one, it loads nothing. */
export class SyncedTrackers implements TrackerSource {
  private opened?: { identity: string; file: Promise<TrackerFile> };
  private isClosed = false;

  constructor(private readonly paths: readonly string[]) {}

  async find(): Promise<Tracker | undefined> {
    const path = this.paths.find((each) => existsSync(each));
    if (!path || this.isClosed) return undefined;
    // A file that was deleted and synced again is another file.
    const identity = `${statSync(path).ino} ${path}`;
    if (this.opened?.identity !== identity) {
      this.release();
      const file = import('./tracker-file.js').then(({ TrackerFile }) => TrackerFile.open(path));
      this.opened = { identity, file };
      file.catch(() => (this.opened = undefined));
    }
    return (await this.opened.file).tracker();
  }

  /** Of the tracker that was last found. */
  async caveats(): Promise<string[]> {
    return (await this.opened?.file)?.caveats() ?? [];
  }

  async nameOnGitHub(): Promise<string | undefined> {
    return (await this.opened?.file)?.nameOnGitHub();
  }

  close(): void {
    this.isClosed = true;
    this.release();
  }

  private release(): void {
    void this.opened?.file.then((file) => file.close()).catch(() => undefined);
    this.opened = undefined;
  }
}
