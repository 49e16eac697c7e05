import type { GitHubRepository } from '../../github/repository.js';
import type { CloneOptions, HistoryPage, IssueRecord } from '../../github/types.js';
import type { RepositoryFacts } from '../../state/facts/repository-facts.js';
import type { ImportProgress } from '../../state/facts/types.js';
import { MAX_IMPORTED_ISSUES } from '../limits.js';

/** Reads the next page of past issues, newest first, and then notes the place, so that a stop loses nothing. */
export async function importPage(
  facts: RepositoryFacts,
  github: GitHubRepository,
  { clone, store }: CloneOptions & { store: (record: IssueRecord) => Promise<void> },
): Promise<{ page: HistoryPage; progress: ImportProgress }> {
  const before = await facts.importProgress();
  const cursor = before.cursor ?? undefined;
  const page = await github.readHistory({ cursor, includeOpen: true, newestFirst: true, clone });
  for (const record of page.issues) await store(record);
  const issues = before.issues + page.issues.length;
  const done = !page.hasMore || issues >= MAX_IMPORTED_ISSUES;
  const progress = { cursor: page.cursor ?? null, issues, done };
  await facts.saveImportProgress(progress);
  return { page, progress };
}
