import type { FixingCommit } from './types.js';

/** An issue that is open although a commit closes it may have been reopened. */
const MOST_IF_CLOSED_BY_IT = 0.9;
/**
 * The model was fitted where two issues in three are fixed. Were it one in ten, the same rates of
 * error would leave about half as large a share of the named commits right. See docs/backlog.md.
 */
const BACKLOG_DISCOUNT = 0.5;

/** Gives the commit the chance that it has among issues that maintainers have left open. */
export function tempered(fix: FixingCommit): FixingCommit {
  const probability =
    fix.citation === 'closes'
      ? Math.min(fix.probability, MOST_IF_CLOSED_BY_IT)
      : fix.probability * BACKLOG_DISCOUNT;
  return { ...fix, probability };
}

export function isProbablyFixed(fix: FixingCommit | null): boolean {
  return fix !== null && fix.probability > 0.5;
}
