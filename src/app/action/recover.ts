import { stateOf } from '../../engine/tracker/issue-fact.js';
import type { IssueComment, IssueThread } from '../../github/types.js';
import { storePrediction } from '../../engine/learning.js';
import { textDigestOf } from '../../jobs/answer/answer.js';
import { isOffComment, ownComment } from '../../jobs/answer/comment.js';
import { isOnlyHelp, showsHelp } from '../../jobs/answer/help.js';
import { receiptIn } from '../../jobs/answer/receipt.js';
import { isByMaintainer } from '../../jobs/authority.js';
import { reasonToIgnore } from '../../jobs/commands.js';
import { copyIssue } from '../../jobs/issue-copy.js';
import { isDueByLabel } from '../../jobs/only-labels.js';
import { caughtUpSince, owedSince } from '../../jobs/reconcile.js';
import type { ServedRepository } from '../../jobs/served-repository.js';
import { reasonToSkip } from '../../jobs/skip.js';
import type { IssueFact } from '../../state/facts/types.js';
import { parseCommand } from '../../triage/commands.js';
import { hasName } from '../../triage/policy.js';

// GitHub cancels a waiting run when another arrives, and may not let a run save its state. So the
// state cannot tell what earlier runs did. The issues can, and one query reads fifty of them.

export interface RecoveryScope {
  /** Issues that last changed earlier are left to a later run. */
  notBefore?: number;
  /** An issue that the run is about to answer in any case. */
  except?: number;
  /** Whether this run's state is sure to be kept. Only then are lost predictions made again. */
  isSaved?: boolean;
}

/** Brings the state up to what earlier runs did, and queues what they missed. It writes nothing. */
export async function recover(repository: ServedRepository, scope: RecoveryScope): Promise<void> {
  if (!(await repository.isActive())) return;
  const since = Math.max(caughtUpSince(repository.record), scope.notBefore ?? 0);
  for await (const issue of repository.github.threadsSince(new Date(since))) {
    if (issue.number !== scope.except) await recoverIssue(repository, issue, scope);
  }
}

async function recoverIssue(
  repository: ServedRepository,
  issue: IssueThread,
  scope: RecoveryScope,
): Promise<void> {
  const { facts, record } = repository;
  const { number } = issue;
  const isSeen = (await facts.threads.get(number)).answered !== null;
  const knownState = (await facts.issues.get(number))?.state;
  const copy = await copyIssue(repository, issue);
  if (!copy) return;
  const standing = ownComment(issue.comments, await facts.threads.get(number));
  const own = standing && !isOnlyHelp(standing) ? standing : undefined;
  if (own) await restoreThread(repository, issue, own);
  else if (issue.dismissedAt)
    await facts.threads.update(number, { off: true, offByMaintainer: true, commentId: null });
  const thread = await facts.threads.get(number);
  const { answered, off } = thread;
  const isDue = !(await reasonToSkip(repository, issue, thread));

  const isLabelled = await isDueByLabel(repository, issue, thread);
  if (isLabelled || Date.parse(issue.createdAt) >= owedSince(record)) {
    // Without a receipt, only deciding again tells whether Hunch was silent, and what it labelled.
    const doubtful = isSeen || receiptIn(own) ? [] : workflowLabels(issue, copy);
    const mayBeMissed = isDue && (answered === null || isLabelled);
    const lacksPrediction =
      scope.isSaved && (isDue || off) && !(await facts.predictions.get(number));
    if (mayBeMissed || doubtful.length > 0 || lacksPrediction) {
      const hasCommented = own !== undefined || issue.dismissedAt !== undefined;
      const isDone = await decideAgain(repository, issue, copy, { doubtful, hasCommented });
      if (mayBeMissed && isDone)
        await facts.threads.update(number, {
          answered: textDigestOf(issue),
          admitted: thread.admitted || isLabelled,
        });
      else if (mayBeMissed) await repository.enqueue({ kind: 'triage', issue: number });
    }
  }
  if (isDue && answered !== null && answered !== textDigestOf(issue))
    await repository.enqueue({ kind: 'refresh', issue: number });
  if (issue.state === 'closed' && knownState !== stateOf(issue))
    await repository.enqueue({ kind: 'learn', issue: number });
  await findMissedCommand(repository, issue, standing, scope);
}

/** Reads from our comment where Hunch stands. One of an earlier release has no receipt. */
async function restoreThread(
  { facts: { threads } }: ServedRepository,
  issue: IssueThread,
  own: IssueComment,
): Promise<void> {
  const { number, labelEvents } = issue;
  const stored = await threads.get(number);
  const { answered, command = 0, labels = [], offByMaintainer, routed } = receiptIn(own) ?? {};
  const isNewCommand = command > ((await threads.lastCommand(number)) ?? 0);
  // The comment is written first, so its run may have ended before the labels.
  const everSet = labelEvents.map(({ label }) => label);
  const isUnsaved = stored.answered === null || stored.commentId === null;
  const wasCutOff = isUnsaved && labels.some((label) => !hasName(everSet, label));
  await threads.update(number, {
    commentId: own.id,
    off: isOffComment(own) || (stored.off && !isNewCommand),
    offByMaintainer: offByMaintainer ?? (stored.offByMaintainer && !isNewCommand),
    requested: stored.requested || command > 0,
    admitted: stored.admitted || !wasCutOff,
    routed: stored.routed || routed,
    answered: wasCutOff ? null : (answered ?? stored.answered ?? textDigestOf(issue)),
  });
  if (!isNewCommand) return;
  // A workflow that repeats a user's text can post any receipt, which must not block later commands.
  const newest = issue.comments.findLast(({ createdAt }) => createdAt <= own.updatedAt) ?? own;
  await threads.recordCommand(number, Math.min(command, newest.id), Date.parse(own.updatedAt));
}

/** Those that some workflow set, and that are not known to be ours. */
function workflowLabels({ labelEvents }: IssueThread, { labelRecords }: IssueFact): string[] {
  return labelEvents
    .filter(({ isOurs, action }) => isOurs && action === 'labeled')
    .map(({ label }) => label)
    .filter((label) => !labelRecords.some((record) => record.ours && record.label === label));
}

/**
 * Decides as the issue's own run did or would have, and says whether all of that has been written.
 * A doubtful label that Hunch would have chosen is taken for ours.
 */
async function decideAgain(
  repository: ServedRepository,
  issue: IssueThread,
  copy: IssueFact,
  { doubtful, hasCommented }: { doubtful: string[]; hasCommented: boolean },
): Promise<boolean> {
  const { decision, ranking } = await repository.engine.triage(
    {
      ...copy,
      labels: copy.labels.filter((label) => !doubtful.includes(label)),
      labelRecords: copy.labelRecords.filter(({ label }) => !doubtful.includes(label)),
    },
    // A pull request that came later is no sign that the run left out a comment.
    { overrides: { pull_requests: false } },
  );
  const { comment, labels } = decision.dryRun ? { comment: undefined, labels: [] } : decision;
  const chosen = labels.map(({ name }) => name);
  const ownLabels = doubtful.filter((label) => hasName(chosen, label));
  if (ownLabels.length > 0) await copyIssue(repository, { ...issue, ownLabels });
  if (ranking && issue.state === 'open') {
    await storePrediction(repository.learner, issue.number, ranking);
    if (hasCommented && comment?.files.length)
      await repository.facts.predictions.markShown(issue.number);
  }
  return (hasCommented || !comment) && chosen.every((label) => hasName(ownLabels, label));
}

/** Only the newest command matters, since it overtakes the others. A call for help does not. */
async function findMissedCommand(
  repository: ServedRepository,
  issue: IssueThread,
  own: IssueComment | undefined,
  { isSaved }: RecoveryScope,
): Promise<void> {
  const { threads } = repository.facts;
  const { number } = issue;
  const dismissedAt = (!receiptIn(own) && issue.dismissedAt) || '';
  const obeyed = (await threads.lastCommand(number)) ?? 0;
  const { mode } = (await repository.config()).config;
  // These modes write no receipt, so each run would obey again until one is saved.
  const mayObey = isSaved || (mode !== 'dry-run' && mode !== 'labels-only');
  let isHelped = showsHelp(own);
  for (const comment of issue.comments.toReversed()) {
    const { id, createdAt } = comment;
    if (id <= obeyed || createdAt <= dismissedAt) return;
    if (Date.parse(createdAt) < owedSince(repository.record)) return;
    // As in the App, editing a command into an old comment does nothing.
    const command = createdAt === comment.updatedAt ? parseCommand(comment.body) : undefined;
    if (!command || (await reasonToIgnore(repository, issue, comment, command))) continue;
    const obey = (): Promise<void> =>
      repository.enqueue({ kind: 'command', issue: number, commentId: id });
    if (command.name === 'help') {
      if (mayObey && !isHelped) await obey();
      isHelped = true;
      continue;
    }
    const off = command.name === 'off';
    const isShown =
      own &&
      !receiptIn(own) &&
      !isOnlyHelp(own) &&
      createdAt < own.updatedAt &&
      off === isOffComment(own);
    if (!isShown && (!off || own)) return mayObey ? obey() : undefined;
    // This left no receipt: there was no comment to edit, or an earlier release edited it.
    const offByMaintainer = off && (await isByMaintainer(repository, comment));
    await threads.update(number, { off, offByMaintainer, ...(!off && { requested: true }) });
    // Without a comment, this may be the command's own run, which still owes it a reaction.
    return own && threads.recordCommand(number, id, Date.parse(createdAt));
  }
}
