import type { Issue, IssueComment } from '../github/types.js';
import type { IssueFact } from '../state/facts/types.js';
import { messageOf } from '../support/errors.js';
import { type Command, parseCommand } from '../triage/commands.js';
import { OFF_COMMENT } from '../triage/comment/render.js';
import { bySetting, skipReason } from '../triage/policy.js';
import { answer } from './answer/answer.js';
import { ownComment, writeComment } from './answer/comment.js';
import { showHelp } from './answer/help.js';
import { isByMaintainer, isOffByMaintainer, mayCommand } from './authority.js';
import type { JobContext } from './dependencies.js';
import { copyIssue, readIssue } from './issue-copy.js';
import { UnlistedError } from './lag.js';
import {
  COMMAND_WINDOW_MS,
  MAX_COMMANDS_PER_ISSUE,
  MAX_COMMANDS_PER_REPOSITORY,
} from './limits.js';
import type { ServedRepository } from './served-repository.js';
import { reasonToLeave } from './skip.js';

export async function obeyCommand(
  repository: ServedRepository,
  number: number,
  commentId: number,
): Promise<void> {
  const { facts, github, context } = repository;
  const isOvertaken = commentId < ((await facts.threads.lastCommand(number)) ?? 0);
  if (isOvertaken || (await facts.threads.wasObeyed(number, commentId))) return;
  const issue = await readIssue(repository, number);
  const comments = issue ? await github.listComments(number) : [];
  const comment = comments.find(({ id }) => id === commentId);
  // Ids rise with time, so a list that has a later comment does not lag.
  if (issue && comments.every(({ id }) => id < commentId))
    throw new UnlistedError(`GitHub does not list comment ${commentId}.`);
  const command = parseCommand(comment?.body);
  if (!issue || !comment || !command) return;

  const isTooMany = await isOverLimit(repository, number);
  const reason =
    (await reasonToIgnore(repository, { ...issue, comments }, comment, command)) ??
    (isTooMany && command.name !== 'off' ? 'there were too many in a minute' : undefined);
  if (reason) return context.log.info({ issue: number, commentId, reason }, 'Ignored a command');

  const copy = await copyIssue(repository, issue);
  if (!copy) return;
  await carryOut(repository, copy, comments, comment, command);
  if (!isTooMany) await acknowledge(repository, comment, command);
  await facts.threads.recordCommand(number, commentId, Date.now(), command.name === 'help');
}

/** A failure here is not worth obeying the command again. */
async function acknowledge(
  repository: ServedRepository,
  { id, issue }: IssueComment,
  command: Command,
): Promise<void> {
  if ((await repository.config()).config.mode === 'dry-run') return;
  const isMistyped = command.name === 'help' && command.isMistyped;
  await repository.github
    .addReaction(id, isMistyped ? 'confused' : '+1')
    .catch((error: unknown) => {
      repository.context.log.warn(
        { issue, reason: messageOf(error) },
        'Could not react to a command',
      );
    });
}

async function carryOut(
  repository: ServedRepository,
  issue: IssueFact,
  comments: readonly IssueComment[],
  comment: IssueComment,
  command: Command,
): Promise<void> {
  const { threads } = repository.facts;
  const { number } = issue;
  const mayWrite = (await repository.config()).config.mode !== 'dry-run';
  const thread = await threads.get(number);
  const own = ownComment(comments, thread);
  if (command.name === 'off') {
    const offByMaintainer = await isByMaintainer(repository, comment);
    await threads.update(number, { off: true, offByMaintainer });
    if (own && mayWrite)
      await writeComment(repository, number, own, OFF_COMMENT, {
        command: comment.id,
        offByMaintainer,
      });
  } else if (command.name === 'help') {
    const wasDeleted = !own && Boolean(thread.commentId);
    if (wasDeleted) await threads.update(number, { off: true, offByMaintainer: true });
    if (mayWrite) await showHelp(repository, number, own, thread.off || wasDeleted);
  } else {
    const change = { off: false, offByMaintainer: false, requested: true };
    await threads.update(number, change);
    await answer(repository, issue, { ...thread, ...change }, { ...command, comment });
  }
}

/** Deleting our comment, which only a maintainer can, means `/hunch off`. */
export async function noteDeletedComment(
  { facts }: JobContext,
  repositoryId: number,
  issue: number,
  commentId: number,
): Promise<void> {
  const { threads } = facts.of(repositoryId);
  if ((await threads.get(issue)).commentId === commentId)
    await threads.update(issue, { off: true, offByMaintainer: true, commentId: null });
}

export async function reasonToIgnore(
  repository: ServedRepository,
  issue: Issue & { comments: readonly IssueComment[] },
  comment: IssueComment,
  command: Command,
): Promise<string | undefined> {
  const { config } = await repository.config();
  const reason =
    reasonToLeave(repository, issue) ?? skipReason(config, { ...issue, author: null }, true);
  if (reason) return reason;
  if (command.name === 'help' && config.mode === 'labels-only')
    return bySetting('mode: labels-only');
  if (await isByMaintainer(repository, comment)) return undefined;
  if (!(await mayCommand(repository, comment, issue.author?.login)))
    return 'it is not from a collaborator or the author';
  const isBarred = await isOffByMaintainer(repository, issue.comments, comment);
  return isBarred ? 'a maintainer switched Hunch off' : undefined;
}

async function isOverLimit({ facts }: ServedRepository, number: number): Promise<boolean> {
  const recent = await facts.threads.commandsSince(Date.now() - COMMAND_WINDOW_MS);
  return (
    recent.length >= MAX_COMMANDS_PER_REPOSITORY ||
    recent.filter((issue) => issue === number).length >= MAX_COMMANDS_PER_ISSUE
  );
}
