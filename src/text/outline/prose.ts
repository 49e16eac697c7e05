import type { Declaration } from './grammar.js';
import { STRING, type SourceComment, type Tokens } from './tokens.js';
import type { LineRange } from './types.js';

const LICENCE = /copyright|licen[cs]e|\(c\) \d|all rights reserved/i;
const LICENCE_LINES = 12;
const MARGIN = /^[\s/*#!=-]+/;
const TWO_WORDS =
  /[A-Za-z\xc0-\u1fff]{2}\W{0,3} [^A-Za-z]{0,12}[A-Za-z\xc0-\u1fff]|[\u3040-\u9fff\uac00-\ud7af]{4}/;
/** Quotes included. */
const SHORTEST_MESSAGE = 6;
const ESCAPE = /\\[nrt]/g;

/** The words of a comment or docstring on one line, without the marks around them. */
export function commentText(raw: string): string {
  const lines = raw.replace(/^[a-zA-Z]{0,2}(?:"""|'''|["'])|(?:\*\/|"""|''')$/g, '').split('\n');
  return lines
    .map((line) => line.replace(MARGIN, '').trimEnd())
    .filter(Boolean)
    .join(' ');
}

/** A file's comments, docstrings and messages. */
export class Prose {
  /** Line comments that follow one another count as one. */
  private readonly blocks: SourceComment[] = [];
  private readonly blockBefore = new Map<number, SourceComment>();
  private readonly docstrings = new Set<number>();

  constructor(private readonly tokens: Tokens) {
    let open: SourceComment | undefined;
    for (const comment of tokens.comments) {
      const { nextToken, firstLine, start } = comment;
      const isTrailing = nextToken > 0 && tokens.lines[nextToken - 1] === firstLine;
      const isLineComment = tokens.source[start + 1] !== '*';
      if (open?.nextToken === nextToken && open.lastLine + 1 === firstLine && isLineComment) {
        open.end = comment.end;
        open.lastLine = comment.lastLine;
        continue;
      }
      const block = { ...comment };
      open = isLineComment && !isTrailing ? block : undefined;
      this.blocks.push(block);
      if (!isTrailing) this.blockBefore.set(nextToken, block);
    }
  }

  addDocstring(token: number): void {
    this.docstrings.add(token);
  }

  docOf({ first, docstring }: Declaration): LineRange | undefined {
    const { tokens } = this;
    if (docstring !== undefined) return [tokens.lines[docstring]!, tokens.lastLine(docstring)];
    const block = this.blockBefore.get(first);
    if (!block || block.lastLine !== tokens.lines[first]! - 1) return undefined;
    return this.isLicence(block.firstLine, block.start, block.end)
      ? undefined
      : [block.firstLine, block.lastLine];
  }

  comments(): string {
    const { source, lines, starts, ends } = this.tokens;
    const docstrings = [...this.docstrings].map((at) => ({
      firstLine: lines[at]!,
      start: starts[at]!,
      end: ends[at]!,
    }));
    return [...this.blocks, ...docstrings]
      .filter(({ firstLine, start, end }) => !this.isLicence(firstLine, start, end))
      .sort((a, b) => a.start - b.start)
      .map(({ start, end }) => commentText(source.slice(start, end)))
      .filter(Boolean)
      .join('\n');
  }

  strings(): string[] {
    const { tokens } = this;
    const strings: string[] = [];
    for (let at = 0; at < tokens.count; at++) {
      if (tokens.kinds[at] !== STRING || this.docstrings.has(at)) continue;
      if (tokens.ends[at]! - tokens.starts[at]! < SHORTEST_MESSAGE) continue;
      let text = this.contentOf(at);
      // Long messages are written as adjacent literals, or joined with a plus.
      for (let next = this.continuation(at); next > 0; next = this.continuation(at)) {
        text += this.contentOf((at = next));
      }
      if (TWO_WORDS.test(text)) strings.push(text.replace(ESCAPE, ' '));
    }
    return strings;
  }

  private continuation(at: number): number {
    const { tokens } = this;
    const next = tokens.isString(at + 2) && tokens.text(at + 1) === '+' ? at + 2 : at + 1;
    return tokens.isString(next) && !this.docstrings.has(next) ? next : -1;
  }

  private contentOf(at: number): string {
    const text = this.tokens.text(at);
    if ((text[0] === '"' || text[0] === "'") && text[1] !== text[0]) return text.slice(1, -1);
    if (text[0] === '\n') return text.slice(1, Math.max(1, text.lastIndexOf('\n')));
    const opening = /^(?:[\w@$#]{0,4}(?:"""(?!$)|'''(?!$)|["'`])|%\w?.)/.exec(text)?.[0] ?? '';
    const closing = /"""$|'''$/.test(opening) ? 3 : 1 + (opening.split('#').length - 1);
    return text.slice(opening.length, -closing);
  }

  private isLicence(firstLine: number, start: number, end: number): boolean {
    const { source, lines } = this.tokens;
    const isAtTop = firstLine <= LICENCE_LINES || firstLine < lines[0]!;
    return isAtTop && LICENCE.test(source.slice(start, Math.min(end, start + 600)));
  }
}
