// Times are milliseconds since 1970. Issues go by their number within a repository.

export interface RepositoryFact {
  id: number;
  installationId: number;
  fullName: string;
  /** Issues opened from then on are owed an answer. */
  servedSince: number;
  /** Every change on GitHub before this time has been seen. */
  caughtUpTo: number;
}

export interface IssueFact {
  number: number;
  title: string;
  body: string | null;
  author: string | null;
  /** The author's tie to the repository, such as `MEMBER`. Absent where that is not known. */
  association?: string;
  state: 'open' | 'completed' | 'not_planned' | 'duplicate';
  /** All that are on it now, whoever set them. */
  labels: string[];
  /**
   * The labels that it would have if no person had triaged it: those that it arrived with, and other
   * bots'. One that a person removed is still listed. Absent where that is not known.
   */
  automaticLabels?: string[];
  /** Those that anyone but Hunch set in its first minute. Absent where that is not known. */
  arrivalLabels?: string[];
  /** Logins. Absent where nobody is assigned, or that is not known. */
  assignees?: string[];
  /** What Hunch set and what anyone removed. A person's own labels need no record. */
  labelRecords: LabelRecord[];
  /** The maintainer's comment that ended it. If absent, what is stored stays. */
  answerId?: number | null;
  /**
   * A merged change mentions it, and may have fixed it even if no fix is known. If absent,
   * what is stored stays.
   */
  isOutcomeUnclear?: boolean;
  createdAt: number;
  updatedAt: number;
  /** Absent while it is open, and where the time is not known. */
  closedAt?: number;
}

export interface PredictedFile {
  path: string;
  probability: number;
}

/** An issue's first ranking. */
export interface Prediction {
  issue: number;
  commit: string;
  /** The first ten, whatever the comment listed. */
  files: PredictedFile[];
  confidence: number;
  /** False where Hunch was too unsure to list files. */
  worthShowing: boolean;
  /** False where Hunch listed no files: it was unsure, or its mode did not allow it. */
  shown: boolean;
  createdAt: number;
}

export interface Fix {
  issue: number;
  /** Where the fix landed on the default branch. */
  commit: string;
  /** The default branch just before it. */
  baseCommit: string;
  pull: number | null;
  changedPaths: string[];
  /** The right answers: `changedPaths` without tests and changelogs. */
  files: string[];
  landedAt: number;
}

/** A first prediction that was really made, and what the fix then changed. */
export interface ScoredPrediction extends Prediction {
  title: string;
  pull: number | null;
  fixCommit: string;
  fixedFiles: string[];
  /** The place of the first right file, from 1; null if none was among `files`. */
  rank: number | null;
  landedAt: number;
}

export interface LabelRecord {
  label: string;
  /** Whether Hunch set it. A person who sets it again takes it over, and the record goes. */
  ours: boolean;
  removed: boolean;
}

export interface IssueEmbedding {
  embedderId: string;
  vector: Float32Array;
}

/** An issue with all that is known of it. */
export interface KnownIssue extends IssueFact {
  /** Rises with every change to anything here. */
  version: number;
  /** Of its first ranking. */
  predictedFiles?: PredictedFile[];
  confidence?: number;
  fix?: Fix;
  embedding?: IssueEmbedding;
}

/** Where Hunch stands in one issue's conversation. */
export interface Thread {
  commentId: number | null;
  off: boolean;
  /** While it is off, whether a maintainer switched it off. */
  offByMaintainer: boolean;
  /** Whether anyone has asked for a ranking by command. */
  requested: boolean;
  /** Whether the configuration has ever let Hunch answer, and not had it wait for a label or a command. */
  admitted: boolean;
  /** Whether its code owners have been assigned or mentioned. */
  routed: boolean;
  /** A digest of the text that was last answered in full. */
  answered: string | null;
}

/** How far the reading of a repository's past issues has come. */
export interface ImportProgress {
  cursor: string | null;
  issues: number;
  done: boolean;
}
