import type { OpenPull } from '../github/open-pulls.js';
import type { Cacheable } from '../support/bounded-cache.js';
import { MINUTE_MS } from '../support/time.js';

/** Gives a repository's open pull requests. With `isFresh`, none that were kept from before. */
export type PullSource = (isFresh: boolean) => Promise<readonly OpenPull[]>;

const LIFETIME_MS = MINUTE_MS;

/** Lets a burst of issues share one query. A failure is kept too, so that only the first waits for it. */
export class KeptPulls implements Cacheable {
  memoryBytes = 0;
  private kept?: { until: number; pulls: Promise<readonly OpenPull[]> };

  get(read: () => Promise<readonly OpenPull[]>, isFresh: boolean): Promise<readonly OpenPull[]> {
    if (isFresh || !this.kept || this.kept.until <= Date.now()) {
      const pulls = read().then((found) => {
        this.memoryBytes = 2 * JSON.stringify(found).length;
        return found;
      });
      this.kept = { until: Date.now() + LIFETIME_MS, pulls };
    }
    return this.kept.pulls;
  }
}
