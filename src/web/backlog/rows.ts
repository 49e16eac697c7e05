import { posix } from 'node:path';
import type { BacklogIssue } from '../../triage/backlog/types.js';
import type { Row } from './api.js';
import { hasChangedSince, type StoredMark } from './mark-store.js';

/** Leaves out the suggestions that have been accepted since the run. */
export function asItStands(issue: BacklogIssue): BacklogIssue {
  const suggestedLabels = issue.suggestedLabels.filter(({ name }) => !issue.labels.includes(name));
  if (suggestedLabels.length === issue.suggestedLabels.length) return issue;
  const findings = issue.findings.filter(
    ({ name }) => name !== 'missing_labels' || suggestedLabels.length > 0,
  );
  return { ...issue, suggestedLabels, findings };
}

export function rowOf(issue: BacklogIssue, stored: StoredMark | undefined): Row {
  const { number, title, createdAt, labels, assignees, duplicateOf, area, owners } = issue;
  const { findings, suggestedLabels } = asItStands(issue);
  const path = issue.files[0]?.path;
  const isBack = stored !== undefined && hasChangedSince(issue, stored);
  return {
    ...{ number, title, createdAt, labels, assignees, duplicateOf, area, isBack },
    findings: findings.map(({ name, probability }) => ({ name, probability })),
    suggestedLabels: suggestedLabels.map(({ name, probability }) => ({ name, probability })),
    group: issue.group[0] ?? number,
    file: path !== undefined && posix.dirname(path) === area ? path : null,
    owners: [...owners.codeOwners, ...owners.recentAuthors],
    codeOwner: owners.codeOwners.find((owner) => !owner.includes('/')) ?? null,
    mark: stored && !isBack ? stored.mark : null,
  };
}
