import { importPage } from '../../engine/tracker/import-page.js';
import { PAGES_PER_SLICE } from '../limits.js';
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
  for (let pages = 0; pages < PAGES_PER_SLICE; pages++) {
    const { page, progress } = await importPage(facts, github, {
      clone: workspace.clone,
      store: (record) => storeEnding(repository, record),
    });
    const unread = page.issues.flatMap(({ number, unreadFix }) => (unreadFix ? number : []));
    if (unread.length > 0)
      context.log.warn(
        { skipped: unread.length, issues: unread },
        'Skipped fixes whose diffs GitHub refuses',
      );
    const { issues, done } = progress;
    if (done)
      return context.log.info(
        { issues, skipped: Math.max(0, page.total - issues) },
        'Imported past issues',
      );
  }
}
