import { isProbablyFixed } from '../../../../triage/backlog/fixing-commit.js';
import type { Finding } from '../../../../triage/backlog/types.js';
import type { Detail, Row } from '../../api.js';
import { issueUrl } from './backlog.js';
import { read } from './client.js';
import { notify, notifyFailure } from './notices.js';

// What Hunch leaves to a person or an agent: it only puts the text on the clipboard.

export interface Reply {
  title: string;
  text: string;
}

export function replyTo({ name }: Finding, { duplicateOf, fixedBy }: Detail): Reply | undefined {
  if (name === 'duplicate' && duplicateOf !== null)
    return { title: 'Close as a duplicate', text: `Duplicate of #${duplicateOf}` };
  if (name === 'already_fixed' && fixedBy && !isProbablyFixed(fixedBy))
    return {
      title: 'Ask if it is fixed',
      text: `This may have been fixed by ${fixedBy.commit}. Does it still apply to a version that has this commit?`,
    };
  if (name === 'already_fixed' && fixedBy)
    return {
      title: 'Close as fixed',
      text: `This looks fixed by ${fixedBy.commit}. If it still happens in a version that has this commit, please say so here.`,
    };
  if (name === 'no_change')
    return {
      title: 'Close with a reply',
      text: 'Thank you for the report. This does not seem to call for a change in this repository, so I am closing it. If that is wrong, please say so here.',
    };
  if (name === 'needs_info')
    return {
      title: 'Ask for more',
      text: 'Thank you for the report. To look into it, we need the steps that reproduce it, what you expected, what happened instead, and the version that you use. Could you add what is missing?',
    };
  return undefined;
}

async function copy(text: string, what: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ text: `Copied ${what}.`, tone: 'done' });
    return true;
  } catch {
    notifyFailure('The browser does not let this page copy. Allow it to use the clipboard.');
    return false;
  }
}

export function openOnGitHub({ number }: Pick<Row, 'number'>): void {
  const url = issueUrl(number);
  if (url) window.open(url, '_blank', 'noopener,noreferrer');
  else notifyFailure('This clone has no remote on GitHub.');
}

export async function copyReply(issue: Pick<Row, 'number'>, { text }: Reply): Promise<void> {
  const isCopied = await copy(text, `the reply for #${issue.number}, to paste on GitHub`);
  if (isCopied && issueUrl(issue.number)) openOnGitHub(issue);
}

export function copyBrief({ number, brief }: Detail): Promise<boolean> {
  return copy(brief, `a brief on #${number} for an agent`);
}

export function copyFirstReply(detail: Detail): Promise<void> | void {
  const [reply] = detail.findings.flatMap((finding) => replyTo(finding, detail) ?? []);
  if (reply) return copyReply(detail, reply);
  notify({ text: `Hunch suggests no reply to #${detail.number}.`, tone: 'done' });
}

/** For a key, which may come before the issue's pane has loaded. */
export function withDetail({ number }: Row, use: (detail: Detail) => unknown): void {
  read('detail', { number }).then(use, notifyFailure);
}
