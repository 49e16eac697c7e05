import { CATCH_UP_OVERLAP_MS } from '../engine/limits.js';
import { deletedIssues } from '../engine/tracker/deleted-issues.js';
import { isSameIssue, stateOf } from '../engine/tracker/issue-fact.js';
import type { Issue } from '../github/types.js';
import type { RepositoryFact } from '../state/facts/types.js';
import { groupBy } from '../support/collections.js';
import type { JobContext } from './dependencies.js';
import { continueImport } from './learning/import.js';
import {
  EVIDENCE_LIFETIME_MS,
  MAX_MISSED_ISSUE_AGE_MS,
  REDELIVERY_WINDOW_MS,
  VANISHED_GRACE_MS,
} from './limits.js';
import { awaitsAnswerByLabel } from './only-labels.js';
import type { ServedRepository } from './served-repository.js';

/** GitHub never repeats a delivery by itself, so whatever was missed has to be looked for. */
export async function reconcile(context: JobContext): Promise<void> {
  const { facts, enqueue, isServed } = context;
  const app = appOf(context);
  const held = groupBy(await facts.repositories.all(), ({ installationId }) => installationId);
  const installations = await app.listInstallations();
  const served = installations.filter(
    ({ account, isSuspended }) => !isSuspended && isServed?.(account) !== false,
  );
  // Stored first: catching up moves these times on, and a second try could not tell them.
  const missedSince = served
    .flatMap(({ id }) => held.get(id) ?? [])
    .reduce((earliest, { caughtUpTo }) => Math.min(earliest, caughtUpTo), Date.now());
  await enqueue({ kind: 'redeliver', since: missedSince - CATCH_UP_OVERLAP_MS });
  for (const { id, createdAt } of served) {
    await enqueue({
      kind: 'install',
      installationId: id,
      ...(!held.has(id) && { since: Date.parse(createdAt) }),
    });
  }
  for (const { id } of installations) held.delete(id);
  for (const installationId of held.keys()) {
    // A list that changes while it is paged can leave one out.
    if (await app.getInstallation(installationId)) continue;
    await enqueue({ kind: 'uninstall', installationId }, { delayMs: VANISHED_GRACE_MS });
  }
}

/** Deletions and commands show in no list of issues. */
export async function redeliver(context: JobContext, since: number): Promise<void> {
  const start = Math.max(since, Date.now() - REDELIVERY_WINDOW_MS);
  await appOf(context).redeliverMissed(new Date(start));
}

function appOf({ app }: JobContext): NonNullable<JobContext['app']> {
  if (!app) throw new Error("Only an App's credentials can list its installations and deliveries.");
  return app;
}

/** For deletions whose events were never sent, or are too old to be sent again. */
export async function findDeleted(repository: ServedRepository): Promise<void> {
  for await (const issue of deletedIssues(repository.facts.issues, repository.github))
    await repository.enqueue({ kind: 'forget-issue', issue });
}

/** Changes from then on may not have been seen. */
export function caughtUpSince({ caughtUpTo }: RepositoryFact): number {
  return caughtUpTo - CATCH_UP_OVERLAP_MS;
}

/** An issue or a command from then on is answered, though its event was missed. */
export function owedSince(record: RepositoryFact): number {
  return Math.max(caughtUpSince(record), record.servedSince, Date.now() - MAX_MISSED_ISSUE_AGE_MS);
}

/** Turns the changes since the last catch-up into the jobs that their events would have made. */
export async function catchUp(repository: ServedRepository): Promise<void> {
  const { facts, github, record, context } = repository;
  const now = Date.now();
  for await (const issue of github.listIssues({ since: new Date(caughtUpSince(record)) })) {
    const kind = await missedJob(repository, issue);
    if (kind) await repository.enqueue({ kind, issue: issue.number });
  }
  await context.facts.repositories.setCaughtUpTo(record.id, now);
  await facts.predictions.dropEvidenceBefore(now - EVIDENCE_LIFETIME_MS);
  await continueImport(repository);
}

async function missedJob(
  repository: ServedRepository,
  issue: Issue,
): Promise<'triage' | 'learn' | 'refresh' | undefined> {
  const { facts, record } = repository;
  const thread = await facts.threads.get(issue.number);
  const known = await facts.issues.get(issue.number);
  const state = stateOf(issue);
  const isNew = state === 'open' && Date.parse(issue.createdAt) >= owedSince(record);
  if (isNew && thread.answered === null && !thread.off) return 'triage';
  // A second look also finds a fix that was linked only after the issue closed.
  if (state !== 'open' && (known?.state !== state || (state === 'completed' && !known.fix)))
    return 'learn';
  // The import may have copied the label, so the copy cannot tell whether it was answered.
  const isSettled =
    isSameIssue(known, issue) && !(await awaitsAnswerByLabel(repository, issue, thread));
  return isSettled ? undefined : 'refresh';
}
