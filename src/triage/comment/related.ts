import type { RelatedPull } from '../../tracker/related/pulls.js';
import type { CommentContent, RelatedIssue } from './content.js';
import { quietUrl } from './links.js';
import { code, link, text } from './markdown.js';

const CLOSED_AS = new Map([
  ['not_planned', 'closed as not planned'],
  ['duplicate', 'closed as a duplicate'],
]);

const PULL_REASONS: Record<RelatedPull['reason'], string> = {
  closes: 'says that it closes this issue',
  closes_duplicate: 'says that it closes the earlier issue',
  mentions: 'mentions this issue',
  similar: 'is worded like this issue, and changes a likely file',
};

function threadLink({ number, title }: { number: number; title: string }, url?: string): string {
  return link(`${code(`#${number}`)} ${text(title)}`, url);
}

function issueWithEnding(issue: RelatedIssue, repositoryUrl: string | undefined): string {
  const { number, state, stateReason, fix, answer } = issue;
  const urlOf = (kind: 'issue' | 'pr', of: number, comment?: typeof answer): string | undefined =>
    repositoryUrl && quietUrl(repositoryUrl, kind, of, comment);
  const notes = [(state === 'closed' && CLOSED_AS.get(stateReason?.toLowerCase() ?? '')) || state];
  if (fix && 'pullRequest' in fix) {
    notes.push(`fixed by ${link(code(`#${fix.pullRequest}`), urlOf('pr', fix.pullRequest))}`);
  } else if (fix) {
    const url = repositoryUrl && `${repositoryUrl}/commit/${encodeURIComponent(fix.commit)}`;
    notes.push(`fixed by ${link(code(fix.commit.slice(0, 7)), url)}`);
  } else if (answer) {
    notes.push(`with ${link('a maintainer’s answer', urlOf('issue', number, answer))}`);
  }
  return `${threadLink(issue, urlOf('issue', number))} · ${notes.join(', ')}`;
}

function pullWithReason(pull: RelatedPull, repositoryUrl: string | undefined): string {
  const name = threadLink(pull, repositoryUrl && quietUrl(repositoryUrl, 'pr', pull.number));
  return `${name} · ${pull.draft ? 'draft, ' : ''}${PULL_REASONS[pull.reason]}`;
}

function listSections(heading: string, items: string[]): string[] {
  return items.length > 0 ? [`**${heading}**`, items.map((item) => `- ${item}`).join('\n')] : [];
}

/** It never says "Duplicate of", which would tell GitHub to mark the issue as one. */
export function duplicateSections({ related, repositoryUrl }: CommentContent): string[] {
  return related
    .filter(({ isDuplicate }) => isDuplicate)
    .map((issue) => `**Likely duplicate:** ${issueWithEnding(issue, repositoryUrl)}`);
}

export function pullSections({ pulls = [], repositoryUrl }: CommentContent): string[] {
  const items = pulls.map((pull) => pullWithReason(pull, repositoryUrl));
  return listSections('Open pull requests that may address this', items);
}

export function relatedSections({ related, repositoryUrl }: CommentContent): string[] {
  const others = related.filter(({ isDuplicate }) => !isDuplicate);
  return listSections(
    'Possibly related',
    others.map((issue) => issueWithEnding(issue, repositoryUrl)),
  );
}
