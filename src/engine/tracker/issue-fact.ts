import type { Issue, LabelEvent } from '../../github/types.js';
import type { IssueFact, LabelRecord } from '../../state/facts/types.js';

/** An issue on GitHub as the facts keep it. `known` is the copy that it replaces. */
export function issueFactOf(
  issue: Issue,
  events: readonly LabelEvent[],
  known?: IssueFact,
): IssueFact {
  const { number, title, body, labels } = issue;
  return {
    ...{ number, title, body, labels },
    author: issue.author?.login ?? null,
    state: stateOf(issue),
    labelRecords: labelRecordsOf(labels, events, known?.labelRecords ?? []),
    createdAt: Date.parse(issue.createdAt),
    updatedAt: Date.parse(issue.updatedAt),
  };
}

/** Issues that were closed before GitHub asked for a reason have none. */
export function stateOf({ state, stateReason }: Issue): IssueFact['state'] {
  if (state === 'open') return 'open';
  return stateReason === 'not_planned' || stateReason === 'duplicate' ? stateReason : 'completed';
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
