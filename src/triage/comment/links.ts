import type { LineRange } from '../../text/outline/types.js';
import type { RelatedIssue } from './content.js';

const MAX_URL_LENGTH = 1000;
const GITHUB_COM = /^https?:\/\/(?:www\.)?github\.com\//i;
/** GitHub renders these, and shows their lines only when asked for the plain text. */
const RENDERED = /\.(?:md|markdown|mdx|rst|adoc|asciidoc|org|textile|rdoc|pod|csv|tsv)$/i;

function encodeName(name: string): string {
  // Buffer replaces a lone surrogate, on which encodeURIComponent would throw.
  return encodeURIComponent(Buffer.from(name).toString()).replace(
    /[()*!'~]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function anchorOf([from, to]: LineRange): string {
  return to > from ? `#L${from}-L${to}` : `#L${from}`;
}

export function fileUrl(
  repositoryUrl: string,
  commit: string,
  { path, lines }: { path: string; lines?: LineRange },
): string | undefined {
  const encoded = path.split('/').map(encodeName).join('/');
  const query = RENDERED.test(path) ? '?plain=1' : '';
  const url = `${repositoryUrl}/blob/${commit}/${encoded}${query}${lines ? anchorOf(lines) : ''}`;
  return url.length <= MAX_URL_LENGTH ? url : undefined;
}

/**
 * A plain link would show up in the other thread's timeline. github.com has a host for avoiding
 * that; other hosts have none, so there the link leads to a search for the number.
 */
export function quietUrl(
  repositoryUrl: string,
  kind: 'issue' | 'pr',
  number: number,
  answer?: RelatedIssue['answer'],
): string {
  if (!GITHUB_COM.test(repositoryUrl)) return `${repositoryUrl}/issues?q=is%3A${kind}+${number}`;
  const base = repositoryUrl.replace(GITHUB_COM, 'https://redirect.github.com/');
  const anchor = answer ? `#issuecomment-${answer.commentId}` : '';
  return `${base}/${kind === 'pr' ? 'pull' : 'issues'}/${number}${anchor}`;
}
