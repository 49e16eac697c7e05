import { storePrediction } from '../../engine/learning.js';
import type { IssueComment } from '../../github/types.js';
import type { IssueFact, Thread } from '../../state/facts/types.js';
import { digestOf } from '../../support/digest.js';
import { lazy } from '../../support/lazy.js';
import type { Command } from '../../triage/commands.js';
import { mentionsIn } from '../../triage/comment/controls.js';
import { renderComment } from '../../triage/comment/render.js';
import type { Decision } from '../../triage/decide.js';
import { UnlistedError } from '../lag.js';
import { LONGEST_LAG_MS } from '../limits.js';
import type { ServedRepository } from '../served-repository.js';
import { logSkip, SWITCHED_OFF } from '../skip.js';
import { isDismissed, ownComment, writeComment } from './comment.js';
import { isOnlyHelp, withStandingHelp } from './help.js';
import { addLabels } from './labels.js';
import { assign, mayRoute } from './route.js';
import { readThread } from './thread.js';

export function textDigestOf({ title, body }: Pick<IssueFact, 'title' | 'body'>): string {
  return digestOf(JSON.stringify([title, body]));
}

type GivenCommand = Command & { comment: IssueComment };

/** Ranks, decides, then writes. It may stop anywhere and run again: no step is done twice. */
export async function answer(
  repository: ServedRepository,
  issue: IssueFact,
  thread: Thread,
  command?: GivenCommand,
): Promise<void> {
  const { facts, github, context } = repository;
  const { number } = issue;
  const { config } = await repository.config();
  const { requested } = thread;
  const isFirst = thread.answered === null && !requested;
  const isFirstTurn =
    thread.answered === null || (config.only_labels.length > 0 && !thread.admitted);
  const comments = requested ? await github.listComments(number) : [];
  const { text = issue, ruledOut } =
    requested || !isFirstTurn ? await readThread(repository, issue, comments) : {};
  // Read as late as possible: an earlier try may have posted without hearing back.
  const findOwn = lazy(async () => ownComment(await github.listComments(number), thread));
  const { decision, ranking, fixChance, warnings } = await repository.engine.triage(text, {
    requested,
    mayLabel: isFirstTurn || (command !== undefined && config.mode === 'on-request'),
    explain: pathToExplain(command),
    ruledOut,
    mayRoute: async () => mayRoute(repository, issue, thread, await findOwn()),
    hasComment: () => findOwn().then((own) => own !== undefined && !isOnlyHelp(own)),
  });
  for (const warning of warnings) context.log.warn({ issue: number }, warning);
  if (ranking && isFirst) await storePrediction(repository.learner, number, ranking);

  const own = await findOwn();
  if (!own && thread.commentId && !command && (await wasJustAnswered(repository, number)))
    throw new UnlistedError(`GitHub does not list comment ${thread.commentId}.`);
  if (await isDismissed(repository, number, thread, own, command?.comment)) {
    logSkip(repository, number, own ? SWITCHED_OFF : 'the comment was deleted');
    return facts.threads.update(number, {
      off: true,
      commentId: own?.id ?? null,
      ...(!own && { offByMaintainer: true }),
    });
  }
  if (!decision.dryRun) {
    await publish(repository, issue, decision, own, command);
    if (isFirstTurn && !requested && decision.comment?.files.length)
      await facts.predictions.markShown(number);
    await addLabels(repository, number, decision.labels);
  }
  await facts.threads.update(number, {
    answered: textDigestOf(issue),
    admitted: thread.admitted || !decision.isPassedOver,
  });
  context.log.info(
    { issue: number, fixChance: fixChance.probability, ...summaryOf(decision) },
    decision.dryRun ? 'Dry run: wrote nothing' : 'Triaged an issue',
  );
}

/** A path of `/hunch not` is explained only if it names no file. */
function pathToExplain(command: Command | undefined): string | undefined {
  if (command?.name === 'not') return command.paths.at(-1);
  return command?.name === 'explain' ? command.path : undefined;
}

/** Assigns first: a workflow that finds its comment takes the issue for answered. */
async function publish(
  repository: ServedRepository,
  issue: IssueFact,
  { comment, labels, route }: Decision,
  own: IssueComment | undefined,
  command: GivenCommand | undefined,
): Promise<void> {
  if (!comment) return;
  const { number } = issue;
  if (route?.by === 'assign') await assign(repository, number, route.owners);
  // Who was mentioned stays as it stands, so that a rewrite notifies no one.
  const mentions = comment.mentions ?? mentionsIn(own?.body ?? '');
  const routed = route !== undefined || mentions.length > 0;
  const text = withStandingHelp(renderComment({ ...comment, mentions }), own, command?.comment);
  await writeComment(repository, number, own, text, {
    answered: textDigestOf(issue),
    labels: labels.map(({ name }) => name),
    offByMaintainer: false,
    ...(routed && { routed }),
    ...(command && { command: command.comment.id }),
  });
  if (routed) await repository.facts.threads.update(number, { routed });
}

/** A list that lacks so new a comment may lag, which must not be taken for a deletion. */
async function wasJustAnswered({ facts }: ServedRepository, issue: number): Promise<boolean> {
  const since = Date.now() - LONGEST_LAG_MS;
  const rankedAt = (await facts.predictions.get(issue))?.createdAt ?? 0;
  return rankedAt >= since || (await facts.threads.commandsSince(since)).includes(issue);
}

/** Without any of the issue's text, which has no place in a log. */
function summaryOf({ comment, labels, route, silence }: Decision): object {
  return {
    silence,
    files: comment?.files.map(({ path }) => path) ?? [],
    related: comment?.related.map(({ number }) => number) ?? [],
    labels: labels.map(({ name }) => name),
    route,
  };
}
