import type { IssueFact } from '../../state/facts/types.js';
import { digestOf } from '../../support/digest.js';
import { areaOf } from './area.js';
import type { Assessment } from './assessment.js';
import { duplicateGroups } from './duplicate-groups.js';
import { findingsOf } from './findings.js';
import { tempered } from './fixing-commit.js';
import type { Backlog, BacklogIssue, WrittenIssue } from './types.js';

const NO_TEXTS =
  'no issue has a "body", so each is judged by its title alone. Export that field too, if there is one.';

/** Puts the open issues' assessments together with what the tracker holds of any issue. */
export function assembleBacklog(
  assessments: ReadonlyMap<number, Assessment>,
  known: ReadonlyMap<number, IssueFact>,
): Pick<Backlog, 'issues' | 'closedIssues' | 'warnings'> {
  const labelled = [...known.values()].filter(({ labels }) => labels.length > 0);
  const expectsLabels = labelled.length > known.size / 2;
  const hasTexts = known.size < 2 || [...known.values()].some(({ body }) => body !== null);
  const issues = [...assessments]
    .sort(([a], [b]) => b - a)
    .map(([number, assessment]) => {
      const issue = known.get(number)!;
      const related = assessment.related.map((other) => ({
        ...other,
        isDuplicate: other.isDuplicate && !gaveWayTo(issue, known.get(other.number)),
      }));
      const fixedBy = assessment.fixedBy && tempered(assessment.fixedBy);
      const lack = hasTexts ? assessment.lack : null;
      return backlogIssueOf(issue, { ...assessment, related, fixedBy, lack }, expectsLabels);
    });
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
  return { issues, closedIssues: closed.map(writtenOf), warnings: hasTexts ? [] : [NO_TEXTS] };
}

/** An earlier issue that was closed as a duplicate while this one was open was probably closed for it. */
function gaveWayTo({ createdAt }: IssueFact, earlier: IssueFact | undefined): boolean {
  return earlier?.state === 'duplicate' && (earlier.closedAt ?? 0) > createdAt;
}

function backlogIssueOf(
  issue: IssueFact,
  assessment: Assessment,
  expectsLabels: boolean,
): BacklogIssue {
  const { labels, assignees = [] } = issue;
  const { files, listed, tests, suspects, suggestedLabels, related, owners, fixedBy } = assessment;
  return {
    ...writtenOf(issue),
    ...{ labels, assignees, digest: digestOf(JSON.stringify([issue.title, issue.body ?? ''])) },
    findings: findingsOf({ ...assessment, labels, assignees, expectsLabels }),
    ...{ suggestedLabels, files, listed, tests, suspects, related, owners, fixedBy },
    duplicateOf: related.find(({ isDuplicate }) => isDuplicate)?.number ?? null,
    group: [],
    fixChance: assessment.fixChance,
    area: areaOf(files),
  };
}

function writtenOf({ number, title, body, author, createdAt, updatedAt }: IssueFact): WrittenIssue {
  return { number, title, body: body ?? '', author, createdAt, updatedAt };
}
