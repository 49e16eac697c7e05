import { readFileSync } from 'node:fs';
import { packagedFile } from '../../support/package.js';

/** What every repository starts from. `hunch train --fix-chance` writes this. */
export interface FixChancePrior {
  /** The score of an average issue in an average repository. */
  bias: number;
  /** The share of closed issues that such a repository fixes. */
  fixRate: number;
  /** For each feature, its weight and its average value, which stands in where it is not known. */
  features: Record<string, [weight: number, average: number]>;
}

/** By kind of feature: how far a shared weight may be from zero, and a repository's own from that. */
const DEVIATIONS: Record<string, { shared: number; own: number }> = {
  title: { shared: 0.15, own: 0.15 },
  prose: { shared: 0.12, own: 0.1 },
  shape: { shared: 0.25, own: 0.2 },
  reporter: { shared: 0.4, own: 0.25 },
  past: { shared: 0.4, own: 0.2 },
  ranking: { shared: 0.4, own: 0.2 },
  // A label means something else in each repository.
  label: { shared: 0, own: 0.5 },
};

export function deviationsOf(feature: string): { shared: number; own: number } {
  return DEVIATIONS[feature.slice(0, feature.indexOf('.'))]!;
}

let shipped: FixChancePrior | undefined;

export function shippedFixChancePrior(): FixChancePrior {
  return (shipped ??= JSON.parse(
    readFileSync(packagedFile('data/fix-chance.json'), 'utf8'),
  ) as FixChancePrior);
}
