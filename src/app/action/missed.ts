import { CATCH_UP_OVERLAP_MS } from '../../engine/limits.js';
import type { GitHubRepository } from '../../github/repository.js';
import type { RepositoryTask } from '../../jobs/job.js';
import { MAX_MISSED_ISSUE_AGE_MS } from '../../jobs/limits.js';
import type { RepositoryFact } from '../../state/facts/types.js';
import { parseCommand } from '../../triage/commands.js';

// GitHub cancels a waiting run when another arrives, and may not let a run save its state. So a
// run looks for what earlier ones missed, and cannot trust the state to tell what they did.

/** The commands since the last catch-up, newest first: one that was overtaken is then skipped. */
export async function missedCommands(
  github: GitHubRepository,
  record: RepositoryFact,
): Promise<RepositoryTask[]> {
  const since = Math.max(
    record.caughtUpTo - CATCH_UP_OVERLAP_MS,
    record.servedSince,
    Date.now() - MAX_MISSED_ISSUE_AGE_MS,
  );
  const commands = (await github.listCommentsSince(new Date(since))).filter(
    // As in the App, editing a command into an old comment does nothing.
    ({ body, author, createdAt, updatedAt, url }) =>
      createdAt === updatedAt && !author?.isBot && !/\/pull\/\d+#/.test(url) && parseCommand(body),
  );
  const tasks: RepositoryTask[] = [];
  for (const { issue, id, createdAt } of commands.reverse()) {
    if (!(await isDismissed(github, issue, createdAt)))
      tasks.push({ kind: 'command', issue, commentId: id });
  }
  return tasks;
}

/** Whether our comment was deleted at that time or later, which means `/hunch off`. */
export async function isDismissed(
  github: GitHubRepository,
  issue: number,
  since = '',
): Promise<boolean> {
  const deletedAt = await github.lastDeletionOfOurs(issue);
  return deletedAt !== undefined && deletedAt >= since;
}
