import type { ImportProgress, RepositoryFact } from '../../state/facts/types.js';
import { DAY_MS } from '../../support/time.js';
import { MAX_IMPORTED_ISSUES } from '../limits.js';

const STALE_AFTER_DAYS = 2;

/** Why a copy of a tracker on GitHub may lack open issues, or hold some that are closed by now. */
export function caveatsOf(
  { caughtUpTo }: RepositoryFact,
  { done, issues }: ImportProgress,
  cure: string,
): string[] {
  const days = Math.floor((Date.now() - caughtUpTo) / DAY_MS);
  return [
    !done && `not all past issues have been read from GitHub yet. ${cure}`,
    days >= STALE_AFTER_DAYS && `the issues were last read from GitHub ${days} days ago. ${cure}`,
    issues >= MAX_IMPORTED_ISSUES &&
      `only the newest ${issues} past issues were read from GitHub. For older ones, give --issues FILE.`,
  ].filter((caveat) => caveat !== false);
}
