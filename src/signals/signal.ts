import type { Inquiry } from './shared/inquiry.js';

/** A number for a file, which is given by its position in the snapshot and its row among the candidates. */
export type Measure = (file: number, row: number) => number;

export interface Measures {
  /** Higher is better, on any scale. The model gets each as a share of the best, and as a rank. */
  scores?: Record<string, Measure>;
  /** Already on a scale of about one. The model gets each as it is. */
  values?: Record<string, Measure>;
}

/** One kind of evidence that a file needs the fix. */
export interface Signal {
  readonly name: string;
  /** Its reason cites something that a reader can check at once, so it is preferred to vaguer ones. */
  readonly isConcrete?: boolean;
  /** Lists of files worth scoring, each best first. */
  nominate?(inquiry: Inquiry): number[][];
  /** Asked only of `inquiry.candidates`. The names are the same for every issue. */
  measure(inquiry: Inquiry): Measures;
  /** Signals whose reasons, where they have one, say the same as this one's and say it better. */
  readonly yieldsTo?: readonly string[];
  /** Must be true of the file, and need not repeat the reasons that are already `given`. */
  reason?(inquiry: Inquiry, file: number, given?: readonly string[]): string | undefined;
}

export function lookUp(scores: ReadonlyMap<number, number> | ArrayLike<number>): Measure {
  return 'get' in scores ? (file) => scores.get(file) ?? 0 : (file) => scores[file]!;
}
