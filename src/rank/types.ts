import type { IssueText, ParsedIssue } from '../text/issue/types.js';
import type { LineRange } from '../text/outline/types.js';
import type { Evidence } from './evidence.js';
import type { Footholds } from './footholds.js';
import type { Precedents } from './precedents.js';
import type { SuspectEvidence } from './suspects/find-suspects.js';
import type { Suspect, SuspectRange } from './suspects/types.js';

export interface IssueToRank extends IssueText {
  author?: string | null;
  /** The repository's `owner/name`, to tell its own permalinks from links elsewhere. */
  repo?: string;
}

export interface RankedFile {
  path: string;
  /** The calibrated chance that the fix changes this file. */
  probability: number;
  lines: LineRange;
  /** The function or type around `lines`, such as `Parser.parse_header`. */
  symbol: string | null;
  /**
   * Strongest first. Text from the repository or the issue stands between backticks, and holds
   * no backtick or line break itself.
   */
  reasons: string[];
  /** A line that the issue's trace quotes from this file, which does not hold it at this commit. */
  stale_line?: string;
  /** What each signal adds to the file's score, against the average candidate. */
  shares: Record<string, number>;
}

export interface RankedTest {
  path: string;
  /** The calibrated chance that the fix changes this test file. */
  probability: number;
}

export interface Ranking {
  commit: string;
  files: RankedFile[];
  /** Up to five existing test files that the fix will probably change, likeliest first. */
  tests: RankedTest[];
  /** Up to three commits that may have caused a regression, likeliest first. */
  suspects: Suspect[];
  /** Null unless the issue names a version of ours in which it worked, or first failed. */
  range: SuspectRange | null;
  /** The chance that the first ten files hold at least one that the fix changes. */
  confidence: number;
  /** False where `confidence` is so low that the App lists no files. */
  worthShowing: boolean;
  footholds: Footholds;
  precedents: Precedents;
  /** The issue as it was read, so that nothing has to parse it again. */
  issue: ParsedIssue;
  /** What to store, so that the fix can be learned from later. */
  evidence: Evidence;
  suspectEvidence?: SuspectEvidence;
  /** Optional stages that failed and were left out. */
  warnings: string[];
}
