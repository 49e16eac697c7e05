import type { BacklogIssue } from './types.js';

/** What the engine says of one open issue, which is the part that is worth keeping between runs. */
export interface Assessment extends Pick<
  BacklogIssue,
  | 'files'
  | 'listed'
  | 'tests'
  | 'suspects'
  | 'suggestedLabels'
  | 'related'
  | 'owners'
  | 'fixedBy'
  | 'fixChance'
> {
  /** Why it probably needs no change here. */
  noChange: string | null;
  /** What it lacks that a fix needs. */
  lack: string | null;
}
