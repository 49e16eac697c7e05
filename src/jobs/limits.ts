import { DAY_MS, MINUTE_MS } from '../support/time.js';

export const COMMAND_WINDOW_MS = MINUTE_MS;
export const MAX_COMMANDS_PER_ISSUE = 3;
export const MAX_COMMANDS_PER_REPOSITORY = 10;
/** An issue with its thread may be as long as GitHub lets an issue be. */
export const MAX_THREAD_CHARACTERS = 65_536;
/** Each is looked for among all the files. */
export const MAX_RULED_OUT_NAMES = 50;

/** A larger change would hold up the issues of every repository on the thread. */
export const MAX_FILES_WITHOUT_INDEXER = 500;

export const PAGES_PER_SLICE = 5;
export const REPLAY_SLICE_MS = 20_000;
export const REPLAY_CORPUS_LIFETIME_MS = 7 * DAY_MS;
/** The fix of an issue that stays open for longer is learned from a replay instead. */
export const EVIDENCE_LIFETIME_MS = 365 * DAY_MS;

/** A first comment on an older issue would be noise. */
export const MAX_MISSED_ISSUE_AGE_MS = 7 * DAY_MS;
/** Between looks for an issue or a comment that a webhook told of, and GitHub does not show. */
export const LAG_WAITS_MS = [1000, 3000, 9000, 27_000];
/** Less than those waits in all, so that the last look believes what it sees. */
export const LONGEST_LAG_MS = 30_000;
/** So long without a catch-up means downtime or a suspension, in which deletions go unheard. */
export const UNWATCHED_MS = 90 * MINUTE_MS;
export const REDELIVERY_WINDOW_MS = 3 * DAY_MS;
/** Time for another installation to claim the repositories of one that has vanished. */
export const VANISHED_GRACE_MS = 10 * MINUTE_MS;
