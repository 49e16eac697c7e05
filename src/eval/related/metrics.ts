import { mean, share } from '../labels/ratios.js';

export interface RelatedOutcome {
  isDuplicate: boolean;
  /** For each issue found, best first, whether it is a known report of the same bug. */
  hits: boolean[];
  /** For each, whether it was shown. */
  shown: boolean[];
  /** The chance that was given to the first. */
  probability?: number;
  /** Whether Hunch called the issue a likely duplicate of the first. */
  hasVerdict: boolean;
}

/** A ratio is null where there was nothing to measure it on. */
export interface RelatedMetrics {
  issues: number;
  duplicates: number;
  /** The share of duplicates with an earlier report of the same bug among the first one, three or ten. */
  hitAt1: number | null;
  hitAt3: number | null;
  hitAt10: number | null;
  /** The share of all issues whose comment would name another. */
  coverage: number | null;
  shown: number;
  /** The share of shown issues that are known duplicates. */
  shownPrecision: number | null;
  /** The share of duplicates that were shown an earlier report of the same bug. */
  shownRecall: number | null;
  /** How many issues were called likely duplicates. */
  verdicts: number;
  /** The share of those that are known duplicates of the issue that was named. */
  verdictPrecision: number | null;
  /** The share of duplicates that got a right verdict. */
  verdictRecall: number | null;
  /** The mean chance that the verdicts were given, which their precision should match. */
  verdictChance: number | null;
  /** How often the first issue found was right, by the chance that it was given. */
  calibration: ChanceBand[];
}

export interface ChanceBand {
  from: number;
  issues: number;
  chance: number | null;
  right: number | null;
}

const BAND_STARTS = [0, 0.02, 0.07, 0.15, 0.3, 0.5];

const isFirstRight = ({ hits }: RelatedOutcome): number => Number(hits[0] ?? false);
const meanChance = (outcomes: readonly RelatedOutcome[]): number | null =>
  mean(outcomes.map(({ probability }) => probability ?? null));
const shownHitsOf = ({ hits, shown }: RelatedOutcome): boolean[] =>
  hits.filter((_, rank) => shown[rank]);

export function relatedMetrics(outcomes: readonly RelatedOutcome[]): RelatedMetrics {
  const duplicates = outcomes.filter(({ isDuplicate }) => isDuplicate);
  const recallOf = (isFound: (outcome: RelatedOutcome) => boolean): number | null =>
    share(duplicates.filter(isFound).length, duplicates.length);
  const hitWithin = (count: number): number | null =>
    recallOf(({ hits }) => hits.slice(0, count).includes(true));
  // Rows without any answer say nothing of what is right.
  const precisionOf = (hits: number[]): number | null =>
    duplicates.length > 0 ? mean(hits) : null;
  const shownHits = outcomes.flatMap(shownHitsOf);
  const verdicts = outcomes.filter(({ hasVerdict }) => hasVerdict);
  return {
    issues: outcomes.length,
    duplicates: duplicates.length,
    hitAt1: hitWithin(1),
    hitAt3: hitWithin(3),
    hitAt10: hitWithin(10),
    coverage: share(outcomes.filter(({ shown }) => shown.includes(true)).length, outcomes.length),
    shown: shownHits.length,
    shownPrecision: precisionOf(shownHits.map(Number)),
    shownRecall: recallOf((outcome) => shownHitsOf(outcome).includes(true)),
    verdicts: verdicts.length,
    verdictPrecision: precisionOf(verdicts.map(isFirstRight)),
    verdictRecall: recallOf(({ hasVerdict, hits }) => hasVerdict && hits[0]!),
    verdictChance: meanChance(verdicts),
    calibration: BAND_STARTS.flatMap((from, at) => {
      const below = BAND_STARTS[at + 1] ?? Infinity;
      const band = outcomes.filter(
        ({ probability = -1 }) => probability >= from && probability < below,
      );
      const right = precisionOf(band.map(isFirstRight));
      return band.length > 0 ? { from, issues: band.length, chance: meanChance(band), right } : [];
    }),
  };
}
