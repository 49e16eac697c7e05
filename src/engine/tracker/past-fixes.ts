import type { PastFix } from '../../rank/rank-issue.js';
import type { IssueStore } from '../../state/facts/issues.js';
import type { IssueFact } from '../../state/facts/types.js';
import { sumOf } from '../../support/collections.js';
import { IssueView } from './issue-view.js';

const MAX_PAST_FIXES = 2000;
/** Rough heap costs of a fix's text and of the analysis that the ranking keeps with it. */
const BYTES_PER_FIX = 1000;
const BYTES_PER_CHARACTER = 4;

/** Holds the same objects from job to job, because the ranking remembers its analysis of each. */
export class PastFixes extends IssueView {
  private readonly fixes = new Map<number, { landedAt: number; fix: PastFix }>();

  get memoryBytes(): number {
    return sumOf(
      this.fixes.values(),
      ({ fix }) => BYTES_PER_FIX + BYTES_PER_CHARACTER * (fix.body?.length ?? 0),
    );
  }

  /** Those that had landed when the issue was opened, oldest first. */
  async before(
    issue: Pick<IssueFact, 'number' | 'createdAt'>,
    store: IssueStore,
  ): Promise<PastFix[]> {
    await this.follow(
      store,
      await store.versions(MAX_PAST_FIXES, 'fixed'),
      ({ number, title, body, author, fix }) => {
        if (!fix?.files.length) return;
        this.fixes.set(number, {
          landedAt: fix.landedAt,
          fix: { id: `#${number}`, title, body, author, files: fix.files },
        });
      },
    );
    return [...this.fixes]
      .filter(([number, { landedAt }]) => number !== issue.number && landedAt <= issue.createdAt)
      .sort(([a, first], [b, second]) => first.landedAt - second.landedAt || a - b)
      .map(([, { fix }]) => fix);
  }

  protected delete(number: number): void {
    this.fixes.delete(number);
  }
}
