import type { Issue } from '../github/types.js';
import type { Thread } from '../state/facts/types.js';
import { skipReason } from '../triage/policy.js';
import type { ServedRepository } from './served-repository.js';

export const SWITCHED_OFF = 'it is switched off';

export function logSkip({ context }: ServedRepository, issue: number, reason: string): void {
  context.log.info({ issue, reason }, 'Skipped an issue');
}

/** Why an issue gets no answer unless someone asks for one now. */
export async function reasonToSkip(
  repository: ServedRepository,
  issue: Issue,
  thread: Thread,
): Promise<string | undefined> {
  const author = issue.author?.login ?? null;
  return (
    reasonToLeave(repository, issue) ??
    (thread.off ? SWITCHED_OFF : undefined) ??
    (issue.state === 'closed' ? 'it is closed' : undefined) ??
    (issue.author?.isBot && !thread.requested ? 'a bot opened it' : undefined) ??
    skipReason((await repository.config()).config, { ...issue, author }, thread.requested)
  );
}

/** Where GitHub would refuse any write. */
export function reasonToLeave({ github }: ServedRepository, issue: Issue): string | undefined {
  if (github.info.isArchived) return 'the repository is archived';
  return issue.isLocked ? 'it is locked' : undefined;
}
