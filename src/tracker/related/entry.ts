import { parseIssue } from '../../text/issue/parse-issue.js';
import { TermCounter } from '../../text/term-counter.js';
import { hashText, type Term, type TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import { type Messages, messagesOf } from './messages.js';
import type { DatedIssue } from './types.js';

/** An issue as the index keeps it: hashed terms, and none of its text. */
export interface Entry extends Messages {
  id: number;
  createdAt: number;
  fingerprint: string;
  author?: Term;
  title: TermBag;
  /** Such as versions, which tell the issues of a series apart. */
  titleNumbers: Term[];
  /** The title and the first sentences, where a report says what is wrong. */
  lead: TermBag;
  text: TermBag;
  /** The length of `text` as a vector of damped counts. */
  size: number;
  /** The innermost frames of its traces. */
  frames: TermBag;
  /** The probability of each likely file. */
  files?: Map<Term, number>;
}

const LEAD_LENGTH = 400;
const TEXT_LENGTH = 12_000;
const FRAMES_PER_TRACE = 4;
const MAX_FRAMES = 40;
/** The objects and array headers around an entry's numbers. */
const OVERHEAD = 1900;
const NUMBER = /\d+(?:\.\d+)*/g;
const DAMPED = Float32Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));
const counter = new TermCounter();

export const damped = (count: number): number => DAMPED[count]!;

export const authorOf = ({ author }: DatedIssue): Term | undefined =>
  author ? hashText(author) : undefined;

export function entryOf(issue: DatedIssue, fingerprint: string): Entry {
  const parsed = issue.parsed ?? parseIssue(issue);
  const { title, body, prose, frames } = parsed;
  const text = bagOf([title, title, title, body.slice(0, TEXT_LENGTH)].join('\n'));
  const innermost = frames.filter(
    ({ trace }, at) => frames[at - FRAMES_PER_TRACE]?.trace !== trace,
  );
  for (const { path, symbol } of innermost.slice(0, MAX_FRAMES)) {
    // The same file has another directory on each reporter's machine.
    counter.add(hashText(`${path.slice(path.lastIndexOf('/') + 1)} ${symbol ?? ''}`));
  }
  const files = issue.files?.map(({ path, probability }) => [hashText(path), probability] as const);
  return {
    id: issue.id,
    createdAt: issue.createdAt,
    fingerprint,
    author: authorOf(issue),
    title: bagOf(title),
    titleNumbers: (title.match(NUMBER) ?? []).map(hashText),
    ...messagesOf(parsed),
    lead: bagOf([title, title, prose.slice(0, LEAD_LENGTH)].join('\n')),
    text,
    size: Math.sqrt(text.counts.reduce((sum, count) => sum + damped(count) ** 2, 0)),
    frames: counter.take(),
    files: files && new Map(files),
  };
}

export function bytesOfEntry(entry: Entry): number {
  const { title, lead, text, frames, phrases, messages, titlePhrases, firstError, files } = entry;
  const ofMessages = [titlePhrases, firstError, ...messages].reduce(
    (sum, pairs) => sum + 50 + 8 * pairs.length,
    0,
  );
  const terms = [title, lead, text, frames, phrases].reduce(
    (sum, bag) => sum + bag.terms.length,
    0,
  );
  return OVERHEAD + 5 * terms + ofMessages + 50 * (files?.size ?? 0);
}

/** Issues of one moment are ordered by number. */
export function byAge(a: Entry, b: Entry): number {
  return a.createdAt - b.createdAt || a.id - b.id;
}
