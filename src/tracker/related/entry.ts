import { parseIssue } from '../../text/issue/parse-issue.js';
import { TermCounter } from '../../text/term-counter.js';
import { hashText, type Term, type TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import type { DatedIssue } from './types.js';

/** An issue as the index keeps it: hashed terms, and none of its text. */
export interface Entry {
  id: number;
  createdAt: number;
  fingerprint: string;
  title: TermBag;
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
const OVERHEAD = 1500;
const DAMPED = Float32Array.from({ length: 256 }, (_, count) => 1 + Math.log(count));
const counter = new TermCounter();

export const damped = (count: number): number => DAMPED[count]!;

export function entryOf(issue: DatedIssue, fingerprint: string): Entry {
  const { title, body, prose, frames } = issue.parsed ?? parseIssue(issue);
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
    title: bagOf(title),
    lead: bagOf([title, title, prose.slice(0, LEAD_LENGTH)].join('\n')),
    text,
    size: Math.sqrt(text.counts.reduce((sum, count) => sum + damped(count) ** 2, 0)),
    frames: counter.take(),
    files: files && new Map(files),
  };
}

export function bytesOfEntry({ title, lead, text, frames, files }: Entry): number {
  const terms = [title, lead, text, frames].reduce((sum, bag) => sum + bag.terms.length, 0);
  return OVERHEAD + 5 * terms + 50 * (files?.size ?? 0);
}

/** Issues of one moment are ordered by number. */
export function byAge(a: Entry, b: Entry): number {
  return a.createdAt - b.createdAt || a.id - b.id;
}
