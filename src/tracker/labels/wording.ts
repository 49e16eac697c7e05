import { TermCounter } from '../../text/term-counter.js';
import { hashPair, hashText, type TermBag } from '../../text/terms.js';

const TOKEN = /\p{L}+|\d+|[?!:[\]`#]/gu;
const WORD_START = 6;
const HEADING = /^(#|\*\*)/;
const NAMED_VALUE = /^[^:]{2,30}:./;
const MAX_ANSWER_TOKENS = 5;
const MAX_NAMED_VALUE_TOKENS = 11;
const counter = new TermCounter();

/** Unlike search terms, these keep the small words and marks that tell a question from a report. */
function tokensOf(text: string): string[] {
  const tokens = text.toLowerCase().match(TOKEN) ?? [];
  return tokens.map((token) => (/^\d/.test(token) ? '0' : token.slice(0, WORD_START)));
}

/** Words and pairs of adjacent words. */
export function wordingOf(text: string): TermBag {
  let previous = 0;
  for (const token of tokensOf(text)) {
    const term = hashText(token);
    counter.add(term);
    counter.add(hashPair(previous, term));
    previous = term;
  }
  return counter.take();
}

/** The template's headings, the short answers under them, and lines such as `Type: Bug`. */
export function formOf(body: string): TermBag {
  let heading = '';
  for (const line of body.split('\n').map((text) => text.trim())) {
    if (!line) continue;
    const tokens = tokensOf(line);
    const text = tokens.join(' ');
    if (HEADING.test(line)) {
      counter.add(hashText((heading = text)));
      continue;
    }
    if (heading && tokens.length <= MAX_ANSWER_TOKENS) counter.add(hashText(`${heading}=${text}`));
    if (NAMED_VALUE.test(line) && tokens.length <= MAX_NAMED_VALUE_TOKENS) {
      counter.add(hashText(text));
    }
    heading = '';
  }
  return counter.take();
}
