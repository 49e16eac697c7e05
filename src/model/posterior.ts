/**
 * What one repository's fixes have taught about a weight. The mean is kept as a shift from the
 * shared prior, so it stays meaningful when a release fits that prior anew.
 */
export type WeightUpdate = [shift: number, variance: number];

/** A repository's own weights, as plain JSON. Weights go by name, so features may come and go. */
export interface Posterior {
  version: 1;
  fixes: number;
  features: Record<string, WeightUpdate>;
  /** Weights on the dimensions of one embedder, dropped when another takes its place. */
  embedding?: { embedder: string; blocks: Record<string, WeightUpdate[]> };
}
