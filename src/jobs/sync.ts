import type { JobContext } from './dependencies.js';
import type { InstallationJob } from './job.js';
import { MAX_MISSED_ISSUE_AGE_MS, UNWATCHED_MS } from './limits.js';
import { jobIn, type ServedRepository } from './served-repository.js';

/** Moves the corpus to the tip of the default branch, so that the next issue need not wait for it. */
export async function sync(repository: ServedRepository): Promise<void> {
  if (await repository.isActive()) await repository.workspace.head.at({}, () => Promise.resolve());
}

/** Makes the facts agree with the installation's list of repositories. */
export async function install(
  context: JobContext,
  { installationId, since }: InstallationJob,
): Promise<void> {
  const { facts, enqueue, isServed } = context;
  const servedSince = Math.max(since ?? Date.now(), Date.now() - MAX_MISSED_ISSUE_AGE_MS);
  const held = await facts.repositories.ofInstallation(installationId);
  const listed = await context.github(installationId).listRepositories();
  for (const { id, owner, fullName, hasIssues, isArchived } of listed) {
    if (isServed?.(owner) === false) continue;
    const isNew = !(await facts.repositories.get(id));
    const record = await facts.repositories.save({ id, installationId, fullName }, servedSince);
    if (!hasIssues || isArchived) {
      await facts.repositories.setCaughtUpTo(id, Date.now());
      continue;
    }
    if (isNew) await enqueue(jobIn(record, { kind: 'sync' }));
    else if (Date.now() - record.caughtUpTo > UNWATCHED_MS)
      await enqueue(jobIn(record, { kind: 'find-deleted' }));
    await enqueue(jobIn(record, { kind: isNew && since === undefined ? 'import' : 'catch-up' }));
  }
  const listedIds = new Set(listed.map(({ id }) => id));
  for (const record of held) {
    if (!listedIds.has(record.id)) await enqueue(jobIn(record, { kind: 'forget-repository' }));
  }
}
