import type { IssueToRank } from '../rank/types.js';
import type { IssueFact } from '../state/facts/types.js';

/** An issue as the engine is asked about it. One that was only typed in has no more than a text. */
export interface IssueInput
  extends
    IssueToRank,
    Partial<
      Pick<
        IssueFact,
        | 'number'
        | 'createdAt'
        | 'association'
        | 'labels'
        | 'automaticLabels'
        | 'arrivalLabels'
        | 'labelRecords'
      >
    > {}

/** Where an issue stands among a tracker's. One that is not in the tracker is newer than all. */
export function placeInTracker(issue: IssueInput): Pick<IssueFact, 'number' | 'createdAt'> {
  const { number = Number.MAX_SAFE_INTEGER, createdAt = Date.now() } = issue;
  return { number, createdAt };
}
