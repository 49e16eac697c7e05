/** A commit that may have caused a regression. */
export interface Suspect {
  /** The full id. */
  commit: string;
  subject: string;
  /** Strongest first, and written as a file's reasons are. */
  reasons: string[];
}

/** The commits among which the suspects were looked for. */
export interface SuspectRange {
  /** The last good version: a tag, or a short commit id. */
  good: string;
  /** The bad one, or null where the range ends at the ranked commit. */
  bad: string | null;
  /** Merges are not counted. */
  commits: number;
}
