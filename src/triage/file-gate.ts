import { DEFAULT_CONFIG, type RepoConfig } from '../config/repo/options.js';
import type { Ranking } from '../rank/types.js';
import { formatChance } from '../support/table.js';
import type { FixChance } from '../tracker/fix-chance/types.js';
import { isOffTopic, meansNoChange, pointsAtOurCode, whyPlainlyNoChange } from './plain-cases.js';
import { bySetting, hasName } from './policy.js';

export interface GateInput {
  config: RepoConfig;
  ranking: Pick<Ranking, 'issue' | 'footholds' | 'confidence'>;
  fixChance: FixChance;
  issue: { labels?: readonly string[]; automaticLabels?: readonly string[] };
  /** The learned labels that Hunch is sure of. */
  sureLabels?: readonly string[];
}

/** What stands against listing an issue's files. Neither reason quotes the issue, so both may be logged. */
export interface Doubts {
  /** Why it probably needs no change in this repository. */
  noChange?: string;
  /** Why the ranking is not to be trusted. */
  weakRanking?: string;
}

export const NO_FILE_STANDS_OUT = 'no file stands out';
/**
 * By default, an issue needs this share of the chance of the repository's average one. The share
 * starts low while Hunch does not know the tracker, except for an issue that is off topic, and is
 * halfway up after `halfwayAt` fixes. A tracker whose fixes are never linked thus stays lenient.
 */
const SHARE_OF_FIX_RATE = { first: 0.25, last: 0.63, halfwayAt: 15 };
const EVEN_CHANCE = 0.5;

export function doubtsAbout(input: GateInput): Doubts {
  const { config, ranking } = input;
  // A number that the maintainer set is obeyed to the letter.
  const isCertain = config.min_fix_chance === 'auto' && pointsAtOurCode(ranking);
  const isStricter = config.min_confidence > DEFAULT_CONFIG.min_confidence;
  const isWeak = ranking.confidence < config.min_confidence && (isStricter || !isCertain);
  return {
    noChange: isCertain ? undefined : whyNoChange(input),
    weakRanking: isWeak ? NO_FILE_STANDS_OUT : undefined,
  };
}

function whyNoChange({
  config,
  ranking,
  fixChance,
  issue,
  sureLabels = [],
}: GateInput): string | undefined {
  const { probability, fixRate, objection } = fixChance;
  const least = config.min_fix_chance;
  if (least === 0) return undefined;
  if (!ranking.footholds.hasCode) return 'the repository holds no code';
  const chance = `a fix here has a chance of ${formatChance(probability)}`;
  if (least !== 'auto')
    return probability < least ? `${chance}, under ${bySetting('min_fix_chance')}` : undefined;
  const { labels = [], automaticLabels = labels } = issue;
  const isPickedByPerson = labels.some(
    (label) => hasName(config.only_labels, label) && !hasName(automaticLabels, label),
  );
  if (isPickedByPerson) return undefined;
  if ([...labels, ...sureLabels].some(meansNoChange))
    return 'its labels say that it is no fault of this project';
  // The rules read few words, so they yield where the repository's history speaks for the issue.
  if (probability > Math.max(fixRate, EVEN_CHANCE)) return undefined;
  const plain = whyPlainlyNoChange(ranking);
  if (plain || probability >= defaultThreshold(fixChance, isOffTopic(ranking))) return plain;
  return `${chance}, against ${formatChance(fixRate)} for the average issue${objection ? `: ${objection}` : ''}`;
}

function defaultThreshold({ fixRate, closedIssues }: FixChance, isStrict: boolean): number {
  const { first, last, halfwayAt } = SHARE_OF_FIX_RATE;
  const fixes = fixRate * closedIssues;
  const trust = isStrict ? 1 : fixes / (fixes + halfwayAt);
  return fixRate * (first + (last - first) * trust);
}
