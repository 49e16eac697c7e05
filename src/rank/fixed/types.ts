import type { IssueText } from '../../text/issue/types.js';
import type { RankedFile } from '../types.js';

/** An open issue with the files of its ranking. Plain values, so that a cached ranking will do. */
export interface OpenIssue extends IssueText {
  /** Lets a commit that cites the issue be known. */
  number?: number;
  /** In milliseconds. */
  createdAt: number;
  files: readonly Pick<RankedFile, 'path' | 'probability' | 'symbol'>[];
}

/** A commit since an issue was opened that probably fixed it. */
export interface FixingCommit {
  /** The full id. */
  commit: string;
  subject: string;
  /** The chance that this commit fixed the issue. */
  probability: number;
  /** Whether its message closes the issue, or only mentions it. */
  citation?: 'closes' | 'mentions';
  /** Strongest first, and written as a file's reasons are. */
  reasons: string[];
}
