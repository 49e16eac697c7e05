import { addTo } from '../../support/collections.js';

/** What one feature adds to an issue's score, against an average issue. */
export interface Share {
  name: string;
  isAboveAverage: boolean;
  share: number;
}

/** Each wording holds only on one side of the features' averages. */
const OBJECTIONS: [features: RegExp, whenAbove: boolean, wording: string][] = [
  [/\.question(Mark)?$/, true, 'it reads like a question'],
  [/\.(courtesy|user)$/, true, 'it reads like a request for help'],
  [/\.(addition|proposal|wish|planning)$/, true, 'it reads like a proposal'],
  [/\.platform$/, true, "it is about the reporter's machine"],
  [/^shape\.(empty|short)/, true, 'it says very little'],
  [/^label\./, true, 'issues that arrive with its labels are seldom fixed'],
  [/^past\.(title|prose|place)$/, false, 'earlier issues like it were closed without a fix'],
  [/^past\.reporter$/, false, "the reporter's earlier issues were closed without a fix"],
  [/^ranking\.confidence$/, false, 'little in it matches the code'],
  [/^shape\.(cites|lineOfCode|patch|unreleased)/, false, 'it cites no change or line of code'],
];
const LEAST_OBJECTION = 0.1;

/** The group of features that lowers the score most, in words. */
export function objectionTo(shares: readonly Share[]): string | undefined {
  const totals = new Map<string, number>();
  for (const { name, isAboveAverage, share } of shares) {
    const found = OBJECTIONS.find(
      ([features, above]) => above === isAboveAverage && features.test(name),
    );
    if (found) addTo(totals, found[2], -share);
  }
  const [wording, total = 0] = [...totals].sort(([, a], [, b]) => b - a)[0] ?? [];
  return total >= LEAST_OBJECTION ? wording : undefined;
}
