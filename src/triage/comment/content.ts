import type { ConfigProblem } from '../../config/repo/problem.js';
import type { Suspect, SuspectRange } from '../../rank/suspects/types.js';
import type { RankedFile, RankedTest } from '../../rank/types.js';
import type { RelatedPull } from '../../tracker/related/pulls.js';
import type { Owners } from '../owners/owners.js';
import type { TrackRecord } from '../scorecard.js';

export interface RelatedIssue {
  number: number;
  title: string;
  state: 'open' | 'closed';
  /** As GitHub gives it, such as `not_planned`, in either case. */
  stateReason?: string | null;
  fix?: { pullRequest: number } | { commit: string };
  /** The maintainer's comment that ended it. */
  answer?: { commentId: number };
  /** The issue at hand is a likely duplicate of it. */
  isDuplicate?: boolean;
}

export type Explanation =
  /** `place` counts from 1, and is missing for a file beyond those that are listed. */
  | { verdict: 'ranked'; file: RankedFile; place?: number }
  | { verdict: 'ignored' | 'unknown'; path: string };

/** All that the comment says, as a plain value. */
export interface CommentContent {
  /** The repository's web address. Without it, nothing is linked. */
  repositoryUrl?: string;
  commit?: string;
  files: RankedFile[];
  /** The files are weak guesses, given only because someone asked. */
  unsure: boolean;
  /** Shown only beside files that are no weak guesses. */
  tests?: RankedTest[];
  suspects?: Suspect[];
  range?: SuspectRange | null;
  explanation?: Explanation;
  /** The files that the thread rules out. */
  ruledOut?: string[];
  related: RelatedIssue[];
  pulls?: RelatedPull[];
  owners?: Owners;
  /** Handles from CODEOWNERS, and the only text that notifies anyone. */
  mentions?: string[];
  record?: TrackRecord;
  configProblems: ConfigProblem[];
  offersCommands: boolean;
  /** The files wait for `/hunch`. */
  offersFiles?: boolean;
}
