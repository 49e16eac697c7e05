import { sumOf } from '../../support/collections.js';
import { isErrorLine, withoutLabels } from '../../text/issue/messages.js';
import type { ParsedIssue } from '../../text/issue/types.js';
import { TermCounter } from '../../text/term-counter.js';
import { hashPair, type Term, type TermBag } from '../../text/terms.js';
import { termSequence } from '../../text/tokenizer.js';
import type { Rarities } from './rarities.js';

/** An issue's error messages as pairs of neighbouring words, since their single words are common. */
export interface Messages {
  /** The pairs of each message. */
  messages: Term[][];
  titlePhrases: Term[];
  /** The pairs of the first error, from which later ones often follow. */
  firstError: Term[];
  /** The pairs of all messages and of the title, where reporters quote one with nothing to mark it. */
  phrases: TermBag;
}

export interface MessageLikeness {
  /** From 0 to 1, which is for a whole message that both issues have, and no third. */
  message: number;
  /** 1 if they share a rare one that stands in either title, or is the first error of both. */
  rareError: number;
}

/** A reporter chose the title, while logs are full of errors that are beside the point. */
const RARE_FROM = { inTitle: 0.5, firstInBoth: 0.9 };
const MAX_MESSAGES = 12;
const PAIRS = { min: 2, max: 24 };
/** Lines, ports and addresses differ between two reports of one error. */
const NUMBER = /\b0x[\da-f]+|\d+/gi;
const counter = new TermCounter();

function pairsOf(text: string): Term[] {
  const terms = termSequence(text.replace(NUMBER, ' '));
  return [...new Set(terms.slice(1, PAIRS.max + 1).map((term, at) => hashPair(terms[at]!, term)))];
}

export function messagesOf(issue: ParsedIssue): Messages {
  const messages = issue.messages
    .flatMap(withoutLabels)
    .map(pairsOf)
    .filter((pairs) => pairs.length >= PAIRS.min)
    .slice(0, MAX_MESSAGES);
  const titlePhrases = pairsOf(issue.title);
  for (const pair of [...titlePhrases, ...messages.flat()]) counter.add(pair);
  const firstError = withoutLabels(issue.messages.find(isErrorLine) ?? '').flatMap(pairsOf);
  return { messages, titlePhrases, firstError, phrases: counter.take() };
}

export function compareMessages(a: Messages, b: Messages, rarities: Rarities): MessageLikeness {
  const inBoth = [...a.phrases.terms.filter((pair) => b.phrases.terms.includes(pair))];
  const inTitle = [...a.titlePhrases, ...b.titlePhrases].filter((pair) => inBoth.includes(pair));
  const firstInBoth = a.firstError.filter((pair) => b.firstError.includes(pair));
  const messages = [...a.messages, ...b.messages];
  const strongest = (pairs: readonly Term[]): number =>
    Math.max(0, ...messages.map((message) => strengthOf(message, pairs, rarities)));
  const isRare =
    strongest(inTitle) >= RARE_FROM.inTitle || strongest(firstInBoth) >= RARE_FROM.firstInBoth;
  return { message: strongest(inBoth), rareError: Number(isRare) };
}

/** How much of a message is among the pairs, and how rare that part is. */
function strengthOf(message: readonly Term[], pairs: readonly Term[], rarities: Rarities): number {
  const found = message.filter((pair) => pairs.includes(pair)).map((pair) => rarities.of(pair));
  if (found.length === 0) return 0;
  const coverage = sumOf(found, (rarity) => rarity) / sumOf(message, (pair) => rarities.of(pair));
  return (coverage * Math.min(1, Math.max(...found) / rarities.ofUnique)) ** 2;
}
