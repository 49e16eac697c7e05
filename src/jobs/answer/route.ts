import { isRefusal } from '../../github/errors.js';
import type { IssueComment } from '../../github/types.js';
import type { IssueFact, Thread } from '../../state/facts/types.js';
import { mentionsIn } from '../../triage/comment/controls.js';
import { hasName } from '../../triage/policy.js';
import type { ServedRepository } from '../served-repository.js';
import { receiptIn } from './receipt.js';

/** An assignee, even one who was removed, is a choice that stands. */
export async function mayRoute(
  { github, context }: ServedRepository,
  { number, state, assignees = [] }: IssueFact,
  thread: Thread,
  own: IssueComment | undefined,
): Promise<boolean> {
  const wasRouted =
    thread.routed || receiptIn(own)?.routed || mentionsIn(own?.body ?? '').length > 0;
  if (wasRouted || state !== 'open' || assignees.length > 0) return false;
  // A workflow's record of a mention goes with its comment.
  const mayBeForgotten = context.isWorkflow && thread.requested;
  if (mayBeForgotten && (await github.dismissedAt(number))) return false;
  return !(await github.wasEverAssigned(number));
}

/** An owner who cannot be assigned does not hold up the answer. */
export async function assign(
  { github, context }: ServedRepository,
  issue: number,
  owners: string[],
): Promise<void> {
  const assigned = await github.addAssignees(issue, owners).catch((error: unknown) => {
    if (isRefusal(error, 'invalid')) return [];
    throw error;
  });
  const refused = owners.filter((owner) => !hasName(assigned, owner));
  if (refused.length > 0)
    context.log.warn({ issue, refused }, 'GitHub did not assign code owners who may lack access');
}
