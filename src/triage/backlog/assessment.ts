import type { BacklogIssue } from './types.js';

/** What the engine says of one open issue, which is the part that is worth keeping between runs. */
export interface Assessment extends Pick<
  BacklogIssue,
  'files' | 'listed' | 'tests' | 'suspects' | 'suggestedLabels' | 'related' | 'owners' | 'fixedBy'
> {
  fixChance: { probability: number; isUnlikely: boolean; reason: string };
  /** What it lacks that a fix needs, as a sentence. */
  lack: string | null;
}
