import type { IssueText } from '../text/issue/types.js';
import type { TermBag } from '../text/terms.js';

/** A file, a chunk of one, or its comments. */
export interface Passage {
  path: string;
  /** Empty unless the embedder `readsText`. May be longer than the embedder can take. */
  text: string;
  bag: TermBag;
}

/** Vectors have unit length, or are all zero where the text holds nothing the embedder knows. */
export interface Embedder {
  /** Changes whenever vectors would: vectors and weights made under different ids never mix. */
  readonly id: string;
  readonly dimensions: number;
  readonly readsText: boolean;
  /** Takes the text as it is, so give it a parsed issue. */
  embedIssue(issue: IssueText): Promise<Float32Array>;
  embedPassages(passages: readonly Passage[]): Promise<Float32Array[]>;
}
