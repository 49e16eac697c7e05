import { MAX_IMPORTED_ISSUES, PAGES_PER_SLICE } from '../limits.js';
import type { ServedRepository } from '../served-repository.js';
import { storeEnding } from './learn.js';
import { replayFixes } from './replay.js';

/** Does one slice of the work on a repository's past, and asks for the next. It posts nothing. */
export async function importHistory(repository: ServedRepository): Promise<void> {
  if (!(await repository.isActive())) return;
  const { done } = await repository.facts.importProgress();
  await (done ? replayFixes(repository) : readPages(repository));
  await continueImport(repository);
}

export async function continueImport(repository: ServedRepository): Promise<void> {
  const { facts } = repository;
  const isDone = (await facts.importProgress()).done && (await facts.fixes.waiting()).length === 0;
  if (!isDone) await repository.enqueue({ kind: 'import' });
}

async function readPages(repository: ServedRepository): Promise<void> {
  const { facts, github, context, workspace } = repository;
  let progress = await facts.importProgress();
  for (let pages = 0; pages < PAGES_PER_SLICE && !progress.done; pages++) {
    const page = await github.readHistory({
      cursor: progress.cursor ?? undefined,
      includeOpen: true,
      newestFirst: true,
      clone: async () => (await workspace.mirror()).repository,
    });
    const unread = page.issues.flatMap(({ number, unreadFix }) => (unreadFix ? number : []));
    if (unread.length > 0)
      context.log.warn(
        { skipped: unread.length, issues: unread },
        'Skipped fixes whose diffs GitHub refuses',
      );
    for (const record of page.issues) await storeEnding(repository, record);
    const issues = progress.issues + page.issues.length;
    progress = {
      cursor: page.cursor ?? null,
      issues,
      done: !page.hasMore || issues >= MAX_IMPORTED_ISSUES,
    };
    await facts.saveImportProgress(progress);
    if (progress.done)
      context.log.info(
        { issues, skipped: Math.max(0, page.total - issues) },
        'Imported past issues',
      );
  }
}
