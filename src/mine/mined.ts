import type { LinkKind } from '../github/types.js';
import { digestOf } from '../support/digest.js';
import type { Case } from './cases.js';

export interface MinedCase extends Case {
  issue_number?: number;
  link?: LinkKind;
}

/** Cases, and a count of what gave none, by the reason. */
export interface Harvest<Row = MinedCase> {
  rows: Row[];
  skipped: Record<string, number>;
}

export function countSkip({ skipped }: Pick<Harvest, 'skipped'>, reason: string, count = 1): void {
  skipped[reason] = (skipped[reason] ?? 0) + count;
}

export function pseudonymOf(repo: string, login: string): string {
  return `user-${digestOf(`${repo} ${login}`).slice(0, 10)}`;
}

export function caseId(repo: string, key: string | number): string {
  return `${repo.replace('/', '__')}-${key}`;
}
