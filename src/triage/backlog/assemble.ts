import type { IssueFact } from '../../state/facts/types.js';
import { digestOf } from '../../support/digest.js';
import { areaOf } from './area.js';
import type { Assessment } from './assessment.js';
import { duplicateGroups } from './duplicate-groups.js';
import { findingsOf } from './findings.js';
import type { Backlog, BacklogIssue, WrittenIssue } from './types.js';

/** Puts the open issues' assessments together with what the tracker holds of any issue. */
export function assembleBacklog(
  assessments: ReadonlyMap<number, Assessment>,
  known: ReadonlyMap<number, IssueFact>,
): Pick<Backlog, 'issues' | 'closedIssues'> {
  const issues = [...assessments]
    .sort(([a], [b]) => b - a)
    .map(([number, assessment]) => backlogIssueOf(known.get(number)!, assessment));
  const groups = duplicateGroups(
    issues.flatMap(({ number, duplicateOf }) =>
      duplicateOf === null ? [] : [[number, duplicateOf] as [number, number]],
    ),
  );
  for (const issue of issues) issue.group = groups.get(issue.number) ?? [];
  const named = new Set(issues.flatMap(({ related }) => related.map(({ number }) => number)));
  const closed = [...known.values()].filter(
    ({ number, state }) => state !== 'open' && named.has(number),
  );
  return { issues, closedIssues: closed.map(writtenOf) };
}

function backlogIssueOf(issue: IssueFact, assessment: Assessment): BacklogIssue {
  const { labels, assignees = [] } = issue;
  const { files, listed, tests, suspects, suggestedLabels, related, owners, fixedBy } = assessment;
  return {
    ...writtenOf(issue),
    ...{ labels, assignees, digest: digestOf(JSON.stringify([issue.title, issue.body ?? ''])) },
    findings: findingsOf({ ...assessment, assignees }),
    ...{ suggestedLabels, files, listed, tests, suspects, related, owners, fixedBy },
    duplicateOf: related.find(({ isDuplicate }) => isDuplicate)?.number ?? null,
    group: [],
    fixChance: assessment.fixChance.probability,
    area: areaOf(files),
  };
}

function writtenOf({ number, title, body, author, createdAt, updatedAt }: IssueFact): WrittenIssue {
  return { number, title, body: body ?? '', author, createdAt, updatedAt };
}
