import { startsQuotedMail } from './quoted-mail.js';

export interface CommentLine {
  text: string;
  /**
   * `spoken` lines are the writer's own words. Markdown carries a quote on to the next blank line,
   * so a line `under-quote` is shown as part of it, though it is most often the reply.
   */
  kind: 'spoken' | 'under-quote' | 'code' | 'quoted';
}

const FENCE = /^[ \t]*(?:(?:[-*+]|\d{1,9}[.)]) {1,4})?(`{3,}(?!`)(?!.*`)|~{3,})/s;
const INLINE_MARK = /\\[\\`<]|`+|<!--|-->|<\/?(?:pre|code|blockquote)(?=[\s>]|$)/gi;

/** What is still open at the end of a line: a code span, an HTML comment, or quoting tags. */
class InlineState {
  backticks = '';
  private inComment = false;
  private readonly tags: string[] = [];

  get inHtml(): boolean {
    return this.inComment || this.tags.length > 0;
  }

  get inBlockquote(): boolean {
    return this.tags[0] === '<blockquote';
  }

  read(line: string): void {
    for (const [mark] of line.matchAll(INLINE_MARK)) {
      if (this.inComment) this.inComment = mark !== '-->';
      else if (this.backticks) {
        if (mark.replace('\\', '') === this.backticks) this.backticks = '';
      } else if (mark.startsWith('`')) this.backticks = mark;
      else if (mark === '<!--') this.inComment = true;
      else if (mark.startsWith('</')) this.tags.pop();
      else if (mark.startsWith('<')) this.tags.push(mark.toLowerCase());
    }
  }
}

const columnOf = (mark: string, line: string): number =>
  line.slice(0, line.indexOf(mark)).replaceAll('\t', '    ').length;

/** A comment's lines, up to where a reply by e-mail quotes the mail that it answers. */
export function* commentLines(body: string): Generator<CommentLine> {
  const lines = body.split(/\r\n?|\n/);
  const inline = new InlineState();
  let fence = '';
  let fenceIndent = 0;
  let inQuote = false;
  for (const [at, text] of lines.entries()) {
    const trimmed = text.trim();
    const marker = inline.inHtml ? undefined : FENCE.exec(text)?.[1];
    let kind: CommentLine['kind'] = 'code';
    if (fence) {
      const closes = marker === trimmed && marker.startsWith(fence);
      if (closes && columnOf(marker, text) < fenceIndent + 4) fence = '';
    } else if (marker || trimmed === '') {
      [fence, inQuote, inline.backticks] = [marker ?? '', false, ''];
      fenceIndent = columnOf(fence, text);
    } else if (trimmed.startsWith('>') && !inline.inHtml) {
      [kind, inQuote] = ['quoted', true];
    } else if (!inline.inHtml && startsQuotedMail(lines, at)) {
      return;
    } else if (inQuote) {
      kind = 'under-quote';
    } else {
      if (inline.inBlockquote) kind = 'quoted';
      else if (!inline.inHtml && !inline.backticks) kind = 'spoken';
      inline.read(text);
    }
    yield { text, kind };
  }
}
