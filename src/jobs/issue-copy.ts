import { type Ending, issueFactOf } from '../engine/tracker/issue-fact.js';
import { isRefusal } from '../github/errors.js';
import type { Issue, IssueThread, LabelEvent } from '../github/types.js';
import type { IssueFact } from '../state/facts/types.js';
import { hasName } from '../triage/policy.js';
import { receiptIn } from './answer/receipt.js';
import { forgetIssue } from './forget.js';
import type { ServedRepository } from './served-repository.js';

/** With whatever else has been read of it, and any labels that the caller knows to be ours. */
type SeenIssue = Issue & Partial<IssueThread> & { ownLabels?: string[] };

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
  { facts, github, context }: ServedRepository,
  issue: SeenIssue,
  ending?: Ending,
): Promise<IssueFact | undefined> {
  const { number, labels } = issue;
  const known = await facts.issues.get(number);
  const listed =
    issue.labelEvents ?? (known || labels.length > 0 ? await github.listLabelEvents(number) : []);
  const events = context.isWorkflow ? disownOthers(listed, issue, known) : listed;
  const copy = { ...issueFactOf(issue, events, known), ...ending };
  return (await facts.issues.save(copy)) ? copy : undefined;
}

/** All workflows have one login, so a label is ours only where our state or our comment says so. */
function disownOthers(
  events: LabelEvent[],
  { comments = [], ownLabels = [] }: SeenIssue,
  known: IssueFact | undefined,
): LabelEvent[] {
  const ours = [
    ...ownLabels,
    ...comments.flatMap((comment) => receiptIn(comment)?.labels ?? []),
    ...(known?.labelRecords ?? []).flatMap((record) => (record.ours ? record.label : [])),
  ];
  return events.map((event) => ({ ...event, isOurs: event.isOurs && hasName(ours, event.label) }));
}
