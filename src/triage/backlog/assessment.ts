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
  /** Whether it points at this repository's code, or is likelier than most to be fixed. */
  isPromising: boolean;
  /** Whether or not it is sure enough to suggest. */
  likeliestLabel?: { name: string; probability: number };
  /** Why it probably needs no change here. */
  noChange: string | null;
  /** What it lacks that a fix needs. */
  lack: string | null;
}
