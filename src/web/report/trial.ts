import { z } from 'zod';
import { groupBy } from '../../support/collections.js';
import { timeOf } from '../../text/dates.js';
import { hasName } from '../../triage/policy.js';
import { placeOfHit } from '../../triage/scorecard.js';
import { binsOf, type CalibrationBin, type Rate, rateOf } from './statistics.js';

export const OUTCOMES = ['fixed', 'unfixed', 'duplicate', 'unclear', 'open'] as const;
const FIX_CHANCE_BINS = [0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8];

const id = z.union([z.string(), z.number()]);
const share = z.number().min(0).max(1);

/** What the report reads of a prediction of `hunch eval --task tracker`. */
export const trialIssue = z.object({
  id,
  repo: z.string(),
  number: z.int(),
  title: z.string(),
  createdAt: z.string().transform(timeOf).pipe(z.number()),
  listed: z.boolean(),
  silence: z.string().nullable(),
  fixChance: share,
  files: z.array(z.object({ path: z.string(), probability: share })),
  labels: z.array(z.object({ name: z.string() })),
  related: z.array(z.object({ id, isDuplicate: z.boolean(), isSame: z.boolean() })),
  outcome: z.enum(OUTCOMES),
  answer: z.array(z.string()),
  finalLabels: z.array(z.string()),
  hasEarlierDuplicate: z.boolean(),
});

/** What Hunch would have said about an issue of a whole tracker, and how the issue ended. */
export type TrialIssue = z.infer<typeof trialIssue> & { url?: string };

/** They are defined as in the evaluation, and worked out again for the repositories that are chosen. */
export interface TrialRates {
  fixedListed: Rate;
  unfixedSilent: Rate;
  /** Of the fixed issues that got files, and whose fix changed one that could be ranked. */
  top1: Rate;
  top10: Rate;
  /** Of the tables on fixed and unfixed issues. */
  tablesRight: Rate;
  labelsRight: Rate;
  labelled: Rate;
  duplicatesRight: Rate;
  duplicatesFound: Rate;
  /** Of the known duplicates, with or without that verdict. */
  originalsNamed: Rate;
  givenRelated: Rate;
}

export interface TrialSummary {
  overall: TrialRates;
  laterHalf: TrialRates;
  /** The share that got files. */
  outcomes: ({ outcome: TrialIssue['outcome'] } & Rate)[];
  fixChance: CalibrationBin[];
}

function rateAmong<Item>(items: readonly Item[], holds: (item: Item) => unknown): Rate {
  return rateOf(items.filter(holds).length, items.length);
}

export function labelsOf({
  labels,
  finalLabels,
}: TrialIssue): { name: string; isRight: boolean }[] {
  return labels.map(({ name }) => ({ name, isRight: hasName(finalLabels, name) }));
}

const isFixed = ({ outcome }: TrialIssue): boolean => outcome === 'fixed';
const isUnfixed = ({ outcome }: TrialIssue): boolean =>
  outcome === 'unfixed' || outcome === 'duplicate';
const isScored = (issue: TrialIssue): boolean => isFixed(issue) || isUnfixed(issue);
const placeOf = ({ files, answer }: TrialIssue): number | undefined =>
  placeOfHit({ predicted: files, changed: answer });
const verdictOf = ({ related }: TrialIssue): TrialIssue['related'][0] | undefined =>
  related.find(({ isDuplicate }) => isDuplicate);

function ratesOf(issues: readonly TrialIssue[]): TrialRates {
  const tables = issues.filter((issue) => issue.listed && isScored(issue));
  const answered = tables.filter((issue) => isFixed(issue) && issue.answer.length > 0);
  const duplicates = issues.filter(({ hasEarlierDuplicate }) => hasEarlierDuplicate);
  return {
    fixedListed: rateAmong(issues.filter(isFixed), ({ listed }) => listed),
    unfixedSilent: rateAmong(issues.filter(isUnfixed), ({ listed }) => !listed),
    top1: rateAmong(answered, (issue) => placeOf(issue) === 1),
    top10: rateAmong(answered, placeOf),
    tablesRight: rateAmong(tables, placeOf),
    labelsRight: rateAmong(issues.flatMap(labelsOf), ({ isRight }) => isRight),
    labelled: rateAmong(issues, ({ labels }) => labels.length > 0),
    duplicatesRight: rateAmong(issues.filter(verdictOf), (issue) => verdictOf(issue)!.isSame),
    duplicatesFound: rateAmong(duplicates, (issue) => verdictOf(issue)?.isSame),
    originalsNamed: rateAmong(duplicates, ({ related }) => related.some(({ isSame }) => isSame)),
    givenRelated: rateAmong(issues, ({ related }) => related.length > 0),
  };
}

/** Each tracker's issues come oldest first. */
export function summariseTrial(issues: readonly TrialIssue[]): TrialSummary {
  const trackers = [...groupBy(issues, ({ repo }) => repo).values()];
  const chances = issues
    .filter(isScored)
    .map((issue) => ({ probability: issue.fixChance, isRight: isFixed(issue) }));
  return {
    overall: ratesOf(issues),
    laterHalf: ratesOf(trackers.flatMap((own) => own.slice(Math.floor(own.length / 2)))),
    outcomes: OUTCOMES.map((outcome) => ({
      outcome,
      ...rateAmong(
        issues.filter((issue) => issue.outcome === outcome),
        ({ listed }) => listed,
      ),
    })),
    fixChance: binsOf(chances, FIX_CHANCE_BINS),
  };
}
