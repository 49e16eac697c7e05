import { storePrediction } from '../../engine/learning.js';
import type { IssueComment } from '../../github/types.js';
import type { IssueFact, Thread } from '../../state/facts/types.js';
import { digestOf } from '../../support/digest.js';
import { lazy } from '../../support/lazy.js';
import type { Command } from '../../triage/commands.js';
import { renderComment } from '../../triage/comment/render.js';
import type { Decision } from '../../triage/decide.js';
import { UnlistedError } from '../lag.js';
import { LONGEST_LAG_MS } from '../limits.js';
import type { ServedRepository } from '../served-repository.js';
import { isDismissed, ownComment, withThread, writeComment } from './comment.js';
import { addLabels } from './labels.js';

export function textDigestOf({ title, body }: Pick<IssueFact, 'title' | 'body'>): string {
  return digestOf(JSON.stringify([title, body]));
}

/** Ranks, decides, then writes. It may stop anywhere and run again: no step is done twice. */
export async function answer(
  repository: ServedRepository,
  issue: IssueFact,
  thread: Thread,
  command?: Command & { comment: IssueComment },
): Promise<void> {
  const { facts, github, context } = repository;
  const { number } = issue;
  const { config } = await repository.config();
  const { requested } = thread;
  const isFirst = thread.answered === null && !requested;
  const text = requested ? withThread(issue, await github.listComments(number)) : issue;
  // Read as late as possible: an earlier try may have posted without hearing back.
  const findOwn = lazy(async () => ownComment(await github.listComments(number), thread));
  const { decision, ranking, warnings } = await repository.engine.triage(text, {
    requested,
    mayLabel: thread.answered === null || (command !== undefined && config.mode === 'on-request'),
    explain: command?.name === 'explain' ? command.path : undefined,
    hasComment: async () => (await findOwn()) !== undefined,
  });
  for (const warning of warnings) context.log.warn({ issue: number }, warning);
  if (ranking && isFirst) await storePrediction(repository.learner, number, ranking);

  const own = await findOwn();
  if (!own && thread.commentId && !command && (await wasJustAnswered(repository, number)))
    throw new UnlistedError(`GitHub does not list comment ${thread.commentId}.`);
  if (await isDismissed(repository, number, thread, own, command?.comment))
    return facts.threads.update(number, { off: true, commentId: own?.id ?? null });
  const answered = textDigestOf(issue);
  if (!decision.dryRun) {
    if (decision.comment) {
      await writeComment(repository, number, own, renderComment(decision.comment), {
        answered,
        labels: decision.labels.map(({ name }) => name),
        ...(command && { command: command.comment.id }),
      });
    }
    if (isFirst && decision.comment?.files.length) await facts.predictions.markShown(number);
    await addLabels(repository, number, decision.labels);
  }
  await facts.threads.update(number, { answered });
  context.log.info(
    { issue: number, ...summaryOf(decision) },
    decision.dryRun ? 'Dry run: wrote nothing' : 'Triaged an issue',
  );
}

/** A list that lacks so new a comment may lag, which must not be taken for a deletion. */
async function wasJustAnswered({ facts }: ServedRepository, issue: number): Promise<boolean> {
  const since = Date.now() - LONGEST_LAG_MS;
  const rankedAt = (await facts.predictions.get(issue))?.createdAt ?? 0;
  return rankedAt >= since || (await facts.threads.commandsSince(since)).includes(issue);
}

/** Without any of the issue's text, which has no place in a log. */
function summaryOf({ comment, labels, silence }: Decision): object {
  return {
    silence,
    files: comment?.files.map(({ path }) => path) ?? [],
    related: comment?.related.map(({ number }) => number) ?? [],
    labels: labels.map(({ name }) => name),
  };
}
