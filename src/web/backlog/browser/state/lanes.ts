import { signal } from '@preact/signals';
import { MINUTE_MS } from '../../../../support/time.js';
import { FINDING_TITLES, type FindingName } from '../../../../triage/backlog/types.js';
import type { Mark, Row } from '../../api.js';

export type LaneName = 'all' | FindingName | Mark['kind'];

export const LANE_TITLES: Record<LaneName, string> = {
  all: 'All open',
  ...FINDING_TITLES,
  snoozed: 'Snoozed',
  dismissed: 'Dismissed',
};
export const LANES = Object.keys(LANE_TITLES) as LaneName[];

/** For one issue, where there is little room. */
export const FINDING_NAMES: Record<FindingName, string> = {
  duplicate: 'Duplicate',
  already_fixed: 'Possibly fixed',
  no_change: 'Needs no change',
  needs_info: 'Needs information',
  missing_labels: 'Missing labels',
  well_located: 'Well located',
};

const now = signal(Date.now());
setInterval(() => (now.value = Date.now()), MINUTE_MS);

/** The mark that keeps the issue out of the other lanes, if any still does. */
export function markInForce({ mark }: Row): Mark | null {
  return mark?.kind === 'snoozed' && mark.until <= now.value ? null : mark;
}

export function lanesOf(row: Row): LaneName[] {
  const mark = markInForce(row);
  return mark ? [mark.kind] : ['all', ...row.findings.map(({ name }) => name)];
}
