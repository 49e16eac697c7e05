import { isRefusal } from '../../github/errors.js';
import type { GitHubRepository } from '../../github/repository.js';
import type { IssueStore } from '../../state/facts/issues.js';

/** The numbers of the stored issues that were deleted on GitHub, or moved to another repository. */
export async function* deletedIssues(
  store: IssueStore,
  github: GitHubRepository,
): AsyncGenerator<number> {
  const unseen = new Set(await store.numbers());
  if (unseen.size === 0) return;
  for await (const number of github.issueNumbers()) {
    unseen.delete(number);
    if (unseen.size === 0) return;
  }
  for (const number of unseen) {
    try {
      // A list can lag, and erasing is for good.
      await github.getIssue(number);
    } catch (error) {
      if (!isRefusal(error, 'gone', 'moved', 'not-found')) throw error;
      yield number;
    }
  }
}
