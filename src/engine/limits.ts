import { MINUTE_MS } from '../support/time.js';

export const MAX_IMPORTED_ISSUES = 5000;
/** Each replay moves a corpus to another commit, and older fixes say less about today's code. */
export const MAX_REPLAYS = 200;
/** Allows for GitHub's clock and ours differing, and for lists that lag. */
export const CATCH_UP_OVERLAP_MS = 5 * MINUTE_MS;
