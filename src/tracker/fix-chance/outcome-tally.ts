import type { Term } from '../../text/terms.js';
import type { Reading, Traits } from './features.js';
import type { ClosedIssue, Features } from './types.js';

export type ReadIssue = Reading & Pick<ClosedIssue, 'id' | 'createdAt' | 'closedAt' | 'isFixed'>;

export interface Example {
  features: Features;
  isFixed: boolean;
}

/** A trait's rate is drawn toward the repository's as if by so many average issues. */
const SMOOTHING = { reporter: 4, title: 8, prose: 8, place: 8 };
/** Brings each kind's feature to about the same spread. */
const SCALES = { reporter: 8, title: 4, prose: 2, place: 4 };
/** In a shorter history, nearly everyone is a stranger. */
const MIN_ISSUES_TO_KNOW_REPORTERS = 50;
const KINDS = Object.keys(SMOOTHING) as (keyof Traits)[];

/** Counts how the issues with each trait have ended. */
export class OutcomeTally {
  private readonly whole = { closed: 0, fixed: 0 };
  private readonly byTrait = KINDS.map(() => new Map<Term, { closed: number; fixed: number }>());

  get size(): number {
    return this.byTrait.reduce((sum, { size }) => sum + size, 0);
  }

  add({ traits, isFixed }: ReadIssue): void {
    const fixed = Number(isFixed);
    this.whole.closed++;
    this.whole.fixed += fixed;
    KINDS.forEach((kind, at) => {
      const counts = this.byTrait[at]!;
      for (const term of traits[kind] ?? []) {
        const count = counts.get(term);
        if (!count) counts.set(term, { closed: 1, fixed });
        else [count.closed, count.fixed] = [count.closed + 1, count.fixed + fixed];
      }
    });
  }

  /** The reading's features, with how much more often than usual issues with its traits were fixed. */
  featuresOf({ features, traits }: Reading): Features {
    const all = new Map(features);
    const rate = (this.whole.fixed + 1) / (this.whole.closed + 3);
    KINDS.forEach((kind, at) => {
      const terms = traits[kind];
      if (!terms) return;
      let excess = 0;
      let isKnown = false;
      for (const term of terms) {
        const count = this.byTrait[at]!.get(term);
        if (!count) continue;
        excess += (count.fixed - rate * count.closed) / (count.closed + SMOOTHING[kind]);
        isKnown = true;
      }
      all.set(`past.${kind}`, (SCALES[kind] * excess) / Math.sqrt(terms.length + 3));
      if (kind === 'reporter' && this.whole.closed >= MIN_ISSUES_TO_KNOW_REPORTERS)
        all.set('reporter.isNew', Number(!isKnown));
    });
    return all;
  }
}

/**
 * Gives each issue the features that it had when it was opened, so that they are as telling as a
 * new issue's and no more. The tally that it returns holds every outcome.
 */
export function examplesOf(issues: readonly ReadIssue[]): {
  examples: Example[];
  tally: OutcomeTally;
} {
  const tally = new OutcomeTally();
  const closings = issues.toSorted((a, b) => a.closedAt - b.closedAt);
  let next = 0;
  const openings = issues.toSorted((a, b) => a.createdAt - b.createdAt || a.id - b.id);
  const examples = openings.map((issue) => {
    while (closings[next]!.closedAt < issue.createdAt) tally.add(closings[next++]!);
    return { features: tally.featuresOf(issue), isFixed: issue.isFixed };
  });
  for (const issue of closings.slice(next)) tally.add(issue);
  return { examples, tally };
}
