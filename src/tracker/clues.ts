import type { IssueText, ParsedIssue } from '../text/issue/types.js';

/** An issue's text, with whatever else is known of it. The text alone is enough. */
export interface IssueClues extends IssueText {
  /** Spares the models a parse of their own. */
  parsed?: ParsedIssue;
  /** Of unit length. Vectors of different embedders are never compared. */
  embedding?: { embedderId: string; vector: Float32Array };
  /** The files that its ranking thought likeliest, best first. */
  files?: readonly { path: string; probability: number }[];
}
