import { LOCAL_OWNER } from '../../mine/clones.js';
import { groupBy } from '../../support/collections.js';
import { type ReportCase, type ReportData, subjectOf } from './data.js';
import { labelsOf, type TrialIssue } from './trial.js';

/** A replay of whole trackers. Files are scored on the fixes that changed one that could be ranked. */
export function reportFromTrial(issues: readonly TrialIssue[], webUrl?: string): ReportData {
  const trial = issues.map((issue) => {
    const isOnGitHub = webUrl !== undefined && !issue.repo.startsWith(`${LOCAL_OWNER}/`);
    return isOnGitHub ? { ...issue, url: `${webUrl}/${issue.repo}/issues/${issue.number}` } : issue;
  });
  const cases = trial
    .filter(({ outcome, answer }) => outcome === 'fixed' && answer.length > 0)
    .map(({ repo, number, title, url, createdAt, files, answer, listed }): ReportCase => ({
      repo,
      name: `${repo}#${number}`,
      title,
      url,
      time: createdAt,
      predicted: files,
      changed: answer,
      shown: listed,
    }));
  return {
    source: 'eval',
    subject: subjectOf([...new Set(trial.map(({ repo }) => repo))]),
    cases,
    issues: { ranked: trial.length, silent: trial.filter(({ listed }) => !listed).length },
    weights: [],
    labels: [...groupBy(trial.flatMap(labelsOf), ({ name }) => name)].map(([name, added]) => ({
      name,
      applied: added.length,
      right: added.filter(({ isRight }) => isRight).length,
    })),
    trial,
  };
}
