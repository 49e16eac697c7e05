import { issueFactOf } from '../engine/tracker/issue-fact.js';
import { isRefusal } from '../github/errors.js';
import type { Issue, LabelEvent } from '../github/types.js';
import type { IssueFact } from '../state/facts/types.js';
import { forgetIssue } from './forget.js';
import type { ServedRepository } from './served-repository.js';

/** Gives nothing for a pull request, or for an issue that is no longer here, which it forgets. */
export async function readIssue(
  repository: ServedRepository,
  number: number,
): Promise<Issue | undefined> {
  try {
    const issue = await repository.github.getIssue(number);
    return issue.isPullRequest ? undefined : issue;
  } catch (error) {
    if (!isRefusal(error, 'gone', 'moved')) throw error;
    await forgetIssue(repository.context, repository.record.id, number);
    return undefined;
  }
}

/** Brings our copy up to date, and returns it. Gives nothing for an issue that was forgotten. */
export async function copyIssue(
  { facts, github }: ServedRepository,
  issue: Issue & { labelEvents?: LabelEvent[] },
  answerId?: number | null,
): Promise<IssueFact | undefined> {
  const { number, labels } = issue;
  const known = await facts.issues.get(number);
  const events =
    issue.labelEvents ?? (known || labels.length > 0 ? await github.listLabelEvents(number) : []);
  const copy = { ...issueFactOf(issue, events, known), answerId };
  return (await facts.issues.save(copy)) ? copy : undefined;
}
