import { takeIdentifiers } from './identifiers.js';
import { findImports } from './imports.js';
import { MAX_BODY_LENGTH, MAX_LINE_LENGTH, plainText, type Line } from './lines.js';
import { findLinks, withoutUrls } from './links.js';
import { readMarkup } from './markup.js';
import { findMessages } from './messages.js';
import { takePaths } from './paths.js';
import type { TemplateLines } from './template-lines.js';
import { withoutTemplate } from './template.js';
import { readTraces } from './traces.js';
import type { Identifier, IssueText, ParsedIssue, PathMention } from './types.js';
import { findVersionClaims } from './version-claims.js';

/** Shorter lines, such as `end` or `return x`, repeat in honest code. */
const MIN_LOG_LINE_LENGTH = 20;

/** Takes time in proportion to the issue's length, whatever it holds. */
export function parseIssue(issue: IssueText, templates?: TemplateLines): ParsedIssue {
  const title = plainText(issue.title.slice(0, MAX_LINE_LENGTH)).replace(/\s+/g, ' ').trim();
  const written = readMarkup(plainText((issue.body ?? '').slice(0, MAX_BODY_LENGTH)));
  const frames = readTraces(written);
  const lines = withoutRepeats(withoutTemplate(written, templates));

  const paths = new Map<string, PathMention>();
  const identifiers = new Map<string, Identifier>();
  const read = (text: string, place: Identifier['place']): void =>
    takeIdentifiers(takePaths(text, place === 'title', paths), place, identifiers);
  const prose: string[] = [];
  const code: string[] = [];
  read(withoutUrls(title), 'title');
  for (const { text, kind } of lines) {
    if (kind === 'trace') continue;
    const words = withoutUrls(text);
    read(words, kind === 'code' ? 'code' : 'prose');
    if (kind === 'code') code.push(text);
    else if (words) prose.push(words);
  }

  const body = lines.map(({ text }) => text).join('\n');
  return {
    title,
    body,
    prose: prose.join('\n'),
    code: code.join('\n'),
    frames,
    links: findLinks(`${title}\n${body}`),
    paths: [...paths.values()],
    identifiers: [...identifiers.values()],
    imports: findImports(code),
    messages: findMessages(title, lines),
    versions: findVersionClaims(title, written),
  };
}

/** Keeps the first of the lines that differ only in their numbers. */
function withoutRepeats(lines: readonly Line[]): Line[] {
  const seen = new Set<string>();
  return lines.filter(({ text }) => {
    if (text.length < MIN_LOG_LINE_LENGTH) return true;
    const shape = text.includes('#L') ? text : text.replace(/\b[\da-fx]*\d\w*|\d+/g, '0');
    return !seen.has(shape) && seen.add(shape);
  });
}
