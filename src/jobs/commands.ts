import { isMaintainer } from '../github/association.js';
import type { IssueComment, Issue } from '../github/types.js';
import { parseCommand } from '../triage/commands.js';
import { OFF_COMMENT } from '../triage/comment/render.js';
import { hasName, skipReason } from '../triage/policy.js';
import { answer } from './answer/answer.js';
import { ownComment, writeComment } from './answer/comment.js';
import type { JobContext } from './dependencies.js';
import { copyIssue, readIssue } from './issue-copy.js';
import { UnlistedError } from './lag.js';
import {
  COMMAND_WINDOW_MS,
  MAX_COMMANDS_PER_ISSUE,
  MAX_COMMANDS_PER_REPOSITORY,
} from './limits.js';
import type { ServedRepository } from './served-repository.js';
import { reasonToLeave } from './triage.js';

export async function obeyCommand(
  repository: ServedRepository,
  number: number,
  commentId: number,
): Promise<void> {
  const { facts, github, context } = repository;
  // A repeated delivery, or a command that a later one has overtaken.
  if (commentId <= ((await facts.threads.lastCommand(number)) ?? 0)) return;
  const issue = await readIssue(repository, number);
  const comments = issue ? await github.listComments(number) : [];
  const comment = comments.find(({ id }) => id === commentId);
  // Ids rise with time, so a list that has a later comment does not lag.
  if (issue && comments.every(({ id }) => id < commentId))
    throw new UnlistedError(`GitHub does not list comment ${commentId}.`);
  const command = parseCommand(comment?.body);
  if (!issue || !comment || !command) return;

  const { config } = await repository.config();
  const reason =
    (await reasonToIgnore(repository, issue, comment)) ??
    (command.name !== 'off' && (await isOverLimit(repository, number))
      ? 'there were too many in a minute'
      : undefined);
  if (reason) return context.log.info({ issue: number, commentId, reason }, 'Ignored a command');

  const copy = await copyIssue(repository, issue);
  if (!copy) return;
  await facts.threads.update(
    number,
    command.name === 'off' ? { off: true } : { off: false, requested: true },
  );
  const thread = await facts.threads.get(number);
  if (command.name === 'off') {
    const own = ownComment(comments, thread);
    if (own && config.mode !== 'dry-run')
      await writeComment(repository, number, own, OFF_COMMENT, { command: commentId });
  } else {
    await answer(repository, copy, thread, { ...command, comment });
  }
  await facts.threads.recordCommand(number, commentId, Date.now());
}

/** Deleting our comment means `/hunch off`. */
export async function noteDeletedComment(
  { facts }: JobContext,
  repositoryId: number,
  issue: number,
  commentId: number,
): Promise<void> {
  const { threads } = facts.of(repositoryId);
  if ((await threads.get(issue)).commentId === commentId)
    await threads.update(issue, { off: true, commentId: null });
}

export async function reasonToIgnore(
  repository: ServedRepository,
  issue: Issue,
  comment: IssueComment,
): Promise<string | undefined> {
  const { config } = await repository.config();
  return (
    reasonToLeave(repository, issue) ??
    skipReason(config, { ...issue, author: null }, true) ??
    ((await isAllowed(repository, comment, issue))
      ? undefined
      : 'it is not from a collaborator or the author')
  );
}

async function isAllowed(
  repository: ServedRepository,
  { author, association }: IssueComment,
  issue: Issue,
): Promise<boolean> {
  if (!author || author.isBot) return false;
  if (isMaintainer(association) || hasName([author.login], issue.author?.login ?? '')) return true;
  // The association does not show a membership that is private.
  return ['admin', 'write'].includes(await repository.permissionOf(author.login));
}

async function isOverLimit({ facts }: ServedRepository, number: number): Promise<boolean> {
  const recent = await facts.threads.commandsSince(Date.now() - COMMAND_WINDOW_MS);
  return (
    recent.length >= MAX_COMMANDS_PER_REPOSITORY ||
    recent.filter((issue) => issue === number).length >= MAX_COMMANDS_PER_ISSUE
  );
}
