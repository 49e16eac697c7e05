import type { Snapshot } from '../corpus/snapshot.js';
import type { LineRange } from '../text/outline/types.js';

export const LEVELS = ['function', 'file', 'repo'] as const;
export type Level = (typeof LEVELS)[number];

export const MAX_RESULTS = 100;

/** Where a repository's files lie on disk. */
export interface Checkout {
  /** The top of the working tree. */
  root: string;
  /** The folder in it that the user gave. */
  folder: string;
}

/** A repository to search. */
export interface Source {
  /** As the user gave it. */
  repo: string;
  snapshot: Snapshot;
  /** What its host knows of it: name, description and topics. */
  about?: string;
  checkout?: Checkout;
}

/** Whether a file is among those to search. */
export type Scope = (source: Source, path: string) => boolean;

/** A match in code, or a whole repository with its README. */
export interface Hit {
  source: Source;
  /** Its position in the snapshot. Absent for a repository without a README. */
  file?: number;
  symbol: string | null;
  lines: LineRange | null;
  doc?: LineRange;
  score: number;
}

export interface ExcerptLine {
  line: number;
  text: string;
  /** Offsets in `text`, the end excluded. */
  highlights: [start: number, end: number][];
}

export interface SearchResult {
  repo: string;
  path: string | null;
  symbol: string | null;
  lines: LineRange | null;
  score: number;
  excerpt: ExcerptLine[];
}

export interface SearchOutcome {
  results: SearchResult[];
  /** The commit that was searched, for each repository in the order given. */
  commits: string[];
  /** Words that the code does not hold, and what was searched for as well. */
  corrections: { word: string; correction: string }[];
  warnings: string[];
}
