import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { Settings } from '../../config/settings.js';
import { type StateLocation, stateFile } from '../../state/database/location.js';
import { messageOf } from '../../support/errors.js';
import { plainHost } from '../address.js';
import type { TrackerSource } from '../engine.js';
import type { FoundRepository } from '../find-repository.js';
import type { AppState } from './app-state.js';
import { SyncedTrackers, trackerPath } from './synced-trackers.js';
import type { Tracker } from './tracker.js';

export interface TrackerNeeds {
  /**
   * Whether there is nothing to do without a tracker. If there is, a state that cannot be read is
   * passed over, and so is a `DATABASE_URL` that may well be another program's.
   */
  needsTracker?: boolean;
  notify?: (warning: string) => void;
}

/** A repository's synced tracker, or else the App's own. With neither, it loads nothing. */
export class KnownTrackers implements TrackerSource {
  private readonly synced: SyncedTrackers;
  private readonly names: string[];
  private readonly location: StateLocation;
  private state?: Promise<AppState>;
  private leavesStateAlone = false;

  constructor(
    found: FoundRepository,
    { dataDirectory, databaseUrl, app, github }: Settings,
    private readonly needs: TrackerNeeds,
  ) {
    this.synced = new SyncedTrackers(found.addresses.map((at) => trackerPath(dataDirectory, at)));
    this.names = namesOn(github.webUrl, found);
    const isAppsUrl = needs.needsTracker || app.id !== undefined;
    this.location = { dataDirectory, databaseUrl: isAppsUrl ? databaseUrl : undefined };
  }

  async find(): Promise<Tracker | undefined> {
    const synced = await this.synced.find();
    if (synced) return synced;
    try {
      return await (await this.appState())?.tracker();
    } catch (error) {
      if (this.needs.needsTracker) throw error;
      this.leaveOutState(error);
      return undefined;
    }
  }

  async givesUpAfter(error: unknown): Promise<boolean> {
    const state = await this.state?.catch(() => undefined);
    if (this.needs.needsTracker || !state?.isCauseOf(error)) return false;
    this.leaveOutState(error);
    return true;
  }

  async caveats(): Promise<string[]> {
    if (await this.synced.find()) return this.synced.caveats();
    return (await (await this.appState())?.caveats()) ?? [];
  }

  async nameOnGitHub(): Promise<string | undefined> {
    return ((await this.synced.find()) ? this.synced : await this.appState())?.nameOnGitHub();
  }

  close(): void {
    this.synced.close();
    this.releaseState();
  }

  private appState(): Promise<AppState> | undefined {
    const { location, names } = this;
    if (this.leavesStateAlone || names.length === 0) return undefined;
    if (!location.databaseUrl && !existsSync(stateFile(location.dataDirectory))) return undefined;
    return (this.state ??= import('./app-state.js').then(({ AppState }) =>
      AppState.open(location, names),
    ));
  }

  private leaveOutState(error: unknown): void {
    this.needs.notify?.(`what the App has learned is left out. ${messageOf(error)}`);
    this.releaseState();
  }

  private releaseState(): void {
    this.leavesStateAlone = true;
    void this.state?.then((state) => state.close()).catch(() => undefined);
    this.state = undefined;
  }
}

/** A namesake on another host is another repository. One on no host goes by its folder's name. */
function namesOn(webUrl: string, { addresses, name }: FoundRepository): string[] {
  if (addresses.every((at) => isAbsolute(at))) return name ? [name] : [];
  const prefix = `${plainHost(new URL(webUrl).hostname)}/`;
  return addresses.filter((at) => at.startsWith(prefix)).map((at) => at.slice(prefix.length));
}
