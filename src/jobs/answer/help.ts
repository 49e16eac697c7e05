import type { IssueComment } from '../../github/types.js';
import { HELP, HELP_HEADING } from '../../triage/comment/controls.js';
import { COMMENT_MARKER, MAX_COMMENT_BYTES, OFF_COMMENT } from '../../triage/comment/render.js';
import type { ServedRepository } from '../served-repository.js';
import { receiptIn, withoutReceipt, withReceipt } from './receipt.js';

// The list of commands goes into Hunch's one comment, so no number of typos can make a second.

export function showsHelp(own: IssueComment | undefined): boolean {
  return own?.body.includes(`\n${HELP_HEADING}`) ?? false;
}

/** Such a comment is no answer to its issue. */
export function isOnlyHelp({ body }: IssueComment): boolean {
  return body.replace(COMMENT_MARKER, '').trimStart().startsWith(HELP_HEADING);
}

/** The list stays through rewrites, until a command is given after it. */
export function withStandingHelp(
  text: string,
  own: IssueComment | undefined,
  command?: IssueComment,
): string {
  const stays = own && showsHelp(own) && (!command || command.createdAt < own.updatedAt);
  return stays ? withHelp(text) : text;
}

function withHelp(text: string): string {
  const whole = `${text}\n\n${HELP}`;
  return Buffer.byteLength(whole) > MAX_COMMENT_BYTES ? text : whole;
}

/** Ranks nothing, and changes nothing about where Hunch stands. */
export async function showHelp(
  { github }: ServedRepository,
  issue: number,
  own: IssueComment | undefined,
  isOff: boolean,
): Promise<void> {
  if (!own) await github.createComment(issue, withHelp(isOff ? OFF_COMMENT : COMMENT_MARKER));
  else if (!showsHelp(own)) {
    const [text, receipt] = [withHelp(withoutReceipt(own.body)), receiptIn(own)];
    await github.updateComment(own.id, receipt ? withReceipt(text, receipt) : text);
  }
}
