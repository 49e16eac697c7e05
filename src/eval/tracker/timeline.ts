import { landedAt } from '../../mine/cases.js';
import { groundTruthOf } from '../../rank/ground-truth.js';
import type { Fix, IssueFact } from '../../state/facts/types.js';
import { DAY_MS } from '../../support/time.js';
import type { Outcome, TrackedIssue } from './rows.js';

/** A row has no time for its labels, so they are taken to be set within this long. */
const TRIAGE_DELAY_MS = 7 * DAY_MS;
const STATES: Record<Outcome, IssueFact['state']> = {
  open: 'open',
  fixed: 'completed',
  unclear: 'completed',
  unfixed: 'not_planned',
  duplicate: 'duplicate',
};

/** `changes` stands for new labels or for the close, and `fixed` for a fix that becomes known. */
export interface TrackerEvent {
  kind: 'opens' | 'changes' | 'fixed';
  time: number;
  issue: TrackedIssue;
}

/** All that happens to the issues, in order. At one instant, openings come first, and so see none of it. */
export function timelineOf(issues: readonly TrackedIssue[], learns: boolean): TrackerEvent[] {
  const openings = issues.map((issue): TrackerEvent => ({
    kind: 'opens',
    time: issue.openedAt,
    issue,
  }));
  const last = issues.at(-1)?.openedAt ?? 0;
  const later = learns ? issues.flatMap(laterEventsOf).filter(({ time }) => time < last) : [];
  return [...openings, ...later].sort((a, b) => a.time - b.time);
}

function laterEventsOf(issue: TrackedIssue): TrackerEvent[] {
  const times = new Set([labelledAt(issue), issue.closedAt]);
  const events = [...times].map((time): TrackerEvent => ({ kind: 'changes', time, issue }));
  if (issue.outcome === 'fixed')
    events.push({ kind: 'fixed', time: Math.max(issue.closedAt, fixedAt(issue)), issue });
  return events;
}

function labelledAt({ openedAt, closedAt }: TrackedIssue): number {
  return Math.min(closedAt, openedAt + TRIAGE_DELAY_MS);
}

function fixedAt({ row, closedAt }: TrackedIssue): number {
  return row.fixed_at ? landedAt(row) : closedAt;
}

/** The issue as its webhook would bring it. */
export function asOpened({ row, number, openedAt }: TrackedIssue): IssueFact {
  return {
    number,
    title: row.title,
    body: row.body,
    author: row.author,
    association: row.association ?? undefined,
    state: 'open',
    labels: row.labels_on_arrival ?? [],
    automaticLabels: row.labels_on_arrival ?? undefined,
    arrivalLabels: row.labels_on_arrival ?? undefined,
    labelRecords: [],
    createdAt: openedAt,
    updatedAt: openedAt,
  };
}

/** The issue once its labels are known, and from its close with its outcome. */
export function asKnownAt(issue: TrackedIssue, time: number): IssueFact {
  const { row, outcome, closedAt } = issue;
  const opened = asOpened(issue);
  const labelled = { ...opened, labels: row.labels ?? opened.labels, updatedAt: time };
  if (time < closedAt) return labelled;
  return { ...labelled, state: STATES[outcome], closedAt, isOutcomeUnclear: outcome === 'unclear' };
}

export function fixOf(issue: TrackedIssue): Fix {
  const { row, number } = issue;
  const changedPaths = [...row.files, ...row.test_files];
  return {
    issue: number,
    commit: row.fix_commits?.at(-1) ?? '',
    baseCommit: row.base_commit,
    pull: null,
    changedPaths,
    files: groundTruthOf(changedPaths).files,
    landedAt: fixedAt(issue),
  };
}
