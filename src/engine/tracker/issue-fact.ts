import type { Issue, IssueRecord, LabelEvent } from '../../github/types.js';
import type { IssueFact, LabelRecord } from '../../state/facts/types.js';
import { MINUTE_MS } from '../../support/time.js';

/** A template's labels are set in the reporter's name, as the issue opens or just after. */
const ARRIVAL_MS = MINUTE_MS;

/** An issue on GitHub as the facts keep it. `known` is the copy that it replaces. */
export function issueFactOf(
  issue: Issue,
  events: readonly LabelEvent[],
  known?: IssueFact,
): IssueFact {
  const { number, title, body, labels, association } = issue;
  return {
    ...{ number, title, body, labels, association },
    author: issue.author?.login ?? null,
    state: stateOf(issue),
    assignees: issue.assignees.length > 0 ? issue.assignees : undefined,
    automaticLabels: automaticLabelsOf(issue, events),
    arrivalLabels: arrivalLabelsOf(issue, events),
    labelRecords: labelRecordsOf(labels, events, known?.labelRecords ?? []),
    createdAt: Date.parse(issue.createdAt),
    updatedAt: Date.parse(issue.updatedAt),
    closedAt: issue.state === 'closed' && issue.closedAt ? Date.parse(issue.closedAt) : undefined,
  };
}

export type Ending = Pick<IssueFact, 'answerId' | 'isOutcomeUnclear'>;

/** What only an issue's whole history tells of how it ended. */
export function endingOf(record: IssueRecord): Ending {
  const { answer, unreadFix, isMentionedByMerge, stateReason, duplicateOf } = record;
  const isDuplicate = stateReason === 'duplicate' || duplicateOf !== undefined;
  return {
    answerId: answer?.commentId ?? null,
    isOutcomeUnclear: unreadFix !== undefined || (isMentionedByMerge && !isDuplicate),
  };
}

export function isSameIssue(known: IssueFact | undefined, issue: Issue): boolean {
  return (
    known?.state === stateOf(issue) &&
    known.title === issue.title &&
    known.body === issue.body &&
    String(known.labels.toSorted()) === String(issue.labels.toSorted()) &&
    String(known.assignees?.toSorted() ?? []) === String(issue.assignees.toSorted())
  );
}

/** Issues that were closed before GitHub asked for a reason have none. */
export function stateOf({ state, stateReason }: Issue): IssueFact['state'] {
  if (state === 'open') return 'open';
  return stateReason === 'not_planned' || stateReason === 'duplicate' ? stateReason : 'completed';
}

/** A later label may tell how the issue ended, even if a bot set it, as with `stale` or `released`. */
export function arrivalLabelsOf(issue: Issue, events: readonly LabelEvent[]): string[] {
  // The timeline of a new issue may lag.
  const labels = new Set(isOnArrival(issue.updatedAt, issue) ? issue.labels : []);
  for (const { label, action, isOurs, createdAt } of events) {
    if (!isOnArrival(createdAt, issue)) break;
    if (action === 'labeled' && !isOurs) labels.add(label);
    else labels.delete(label);
  }
  return [...labels];
}

function isOnArrival(time: string, { createdAt }: Issue): boolean {
  return Date.parse(time) - Date.parse(createdAt) <= ARRIVAL_MS;
}

/** A label that the timeline does not show, or not yet, is not known to be a person's. */
function automaticLabelsOf(issue: Issue, events: readonly LabelEvent[]): string[] {
  const automatic = new Set(issue.labels);
  const takenOff = new Set<string>();
  for (const event of events) automatic.delete(event.label);
  for (const event of events) {
    const { label, action, isOurs } = event;
    const isByPerson = !isOurs && !isAutomatic(event, issue);
    if (action === 'unlabeled' && isByPerson) takenOff.add(label);
    else if (action === 'labeled' && !isByPerson && !isOurs) automatic.add(label);
    else automatic.delete(label);
  }
  return [...automatic].filter((label) => issue.labels.includes(label) || takenOff.has(label));
}

/** Some bots have a person's account, and show only by their name and their haste. */
function isAutomatic({ actor, createdAt }: LabelEvent, issue: Issue): boolean {
  if (actor?.isBot) return true;
  return (
    isOnArrival(createdAt, issue) &&
    (!actor || actor.login === issue.author?.login || /bot$/i.test(actor.login))
  );
}

/** GitHub's timeline is the authority. What is `known` covers events that it does not show yet. */
export function labelRecordsOf(
  labels: readonly string[],
  events: readonly LabelEvent[],
  known: readonly LabelRecord[],
): LabelRecord[] {
  const records = new Map(known.map((record) => [record.label, record]));
  for (const { label, action, isOurs } of events) {
    if (action === 'unlabeled')
      records.set(label, { label, ours: records.get(label)?.ours ?? false, removed: true });
    else if (isOurs) records.set(label, { label, ours: true, removed: false });
    else records.delete(label);
  }
  // A label that was renamed is on the issue without any event, and may well be one of ours.
  const hasLostOne = [...records.values()].some(
    ({ label, ours, removed }) => ours && !removed && !labels.includes(label),
  );
  for (const label of hasLostOne ? labels : []) {
    if (!events.some((event) => event.label === label))
      records.set(label, { label, ours: true, removed: false });
  }
  return [...records.values()];
}
