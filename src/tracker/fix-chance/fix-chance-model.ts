import { isDeepStrictEqual } from 'node:util';
import { readIssue } from './features.js';
import { examplesOf, type OutcomeTally, type ReadIssue } from './outcome-tally.js';
import { FixChancePosterior } from './posterior.js';
import { type FixChancePrior, shippedFixChancePrior } from './prior.js';
import type { ClosedIssue, FixChance, FixClues } from './types.js';

const MAX_CLOSED_ISSUES = 2000;
/** Rough heap costs of an issue's reading, and of one trait's counts. */
const BYTES_PER_ISSUE = 5000;
const BYTES_PER_TRAIT = 80;

interface Fit {
  prior: FixChancePrior;
  tally: OutcomeTally;
  posterior: FixChancePosterior;
}

/**
 * Which of one repository's issues get a fix. Nothing of it is stored: it depends on the closed
 * issues that it holds, and not on the order they came in.
 */
export class FixChanceModel {
  private readonly issues = new Map<number, ReadIssue>();
  private fit?: Fit;

  get memoryBytes(): number {
    return BYTES_PER_ISSUE * this.issues.size + BYTES_PER_TRAIT * (this.fit?.tally.size ?? 0);
  }

  /** Adds an issue, or replaces the one with its id. */
  set(issue: ClosedIssue): void {
    const read = readClosedIssue(issue);
    if (isDeepStrictEqual(this.issues.get(issue.id), read)) return;
    this.issues.set(issue.id, read);
    this.fit = undefined;
  }

  delete(id: number): void {
    if (this.issues.delete(id)) this.fit = undefined;
  }

  /** An issue that the model holds, by its `id`, has no part in its own prediction. */
  predict(issue: FixClues, prior = shippedFixChancePrior()): FixChance {
    if (this.fit?.prior !== prior) this.fit = undefined;
    const isHeld = issue.id !== undefined && this.issues.has(issue.id);
    const { tally, posterior } = isHeld
      ? this.fitWithout(issue.id, prior)
      : (this.fit ??= this.fitWithout(undefined, prior));
    return posterior.judge(tally.featuresOf(readIssue(issue)));
  }

  private fitWithout(leftOut: number | undefined, prior: FixChancePrior): Fit {
    const newest = [...this.issues.values()]
      .filter(({ id }) => id !== leftOut)
      .sort((a, b) => b.id - a.id)
      .slice(0, MAX_CLOSED_ISSUES);
    const { examples, tally } = examplesOf(newest);
    return { prior, tally, posterior: new FixChancePosterior(prior, examples) };
  }
}

export function readClosedIssue(issue: ClosedIssue): ReadIssue {
  const { id, createdAt, closedAt, isFixed } = issue;
  return { ...readIssue(issue), id, createdAt, closedAt: Math.max(createdAt, closedAt), isFixed };
}
