import type { IssueComment } from '../../github/types.js';
import { COMMENT_MARKER, MAX_COMMENT_BYTES } from '../../triage/comment/render.js';

/**
 * What Hunch has done on an issue. A workflow hides it at the end of its comment, since its state
 * may not be saved, and its login does not tell its labels from those of other workflows.
 */
export interface Receipt {
  /** The digest of the text that was answered. */
  answered?: string;
  /** The comment of the last command that was obeyed. */
  command?: number;
  labels: string[];
  offByMaintainer?: boolean;
  routed?: boolean;
}

/** Anywhere, since a person may edit the comment. Text that it quotes has every "<" escaped. */
const RECEIPT = /<!-- hunch-receipt (\S*) -->/;

export function withReceipt(body: string, receipt: Receipt): string {
  const { answered, command, labels, offByMaintainer, routed } = receipt;
  // The encoding leaves no ">" with which a label could end the HTML comment.
  const fields = new URLSearchParams();
  if (answered) fields.set('answered', answered);
  if (command) fields.set('command', String(command));
  if (offByMaintainer) fields.set('off', 'maintainer');
  if (routed) fields.set('routed', 'true');
  for (const label of new Set(labels)) fields.append('label', label);
  const whole = `${body}\n\n<!-- hunch-receipt ${fields.toString()} -->`;
  return Buffer.byteLength(whole) > MAX_COMMENT_BYTES ? body : whole;
}

export function withoutReceipt(body: string): string {
  return body.replace(RECEIPT, '').trimEnd();
}

export function receiptIn(comment: IssueComment | undefined): Receipt | undefined {
  const isOwn = comment?.isOurs && comment.body.startsWith(COMMENT_MARKER);
  const found = isOwn && RECEIPT.exec(comment.body);
  if (!found) return undefined;
  const fields = new URLSearchParams(found[1]);
  const command = Number(fields.get('command'));
  return {
    answered: fields.get('answered') ?? undefined,
    command: Number.isSafeInteger(command) && command > 0 ? command : undefined,
    labels: fields.getAll('label'),
    offByMaintainer: fields.has('off') || undefined,
    routed: fields.has('routed') || undefined,
  };
}
