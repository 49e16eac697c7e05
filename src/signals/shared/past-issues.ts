import { parseIssue } from '../../text/issue/parse-issue.js';
import type { TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import type { Inquiry, PastFix } from './inquiry.js';
import { Matches } from '../../text/bm25.js';

const bags = new WeakMap<PastFix, TermBag>();

function termsOf(fix: PastFix): TermBag {
  let bag = bags.get(fix);
  if (!bag) {
    const { title, body } = parseIssue(fix);
    bags.set(fix, (bag = bagOf(`${title}\n${title}\n${title}\n${body}`)));
  }
  return bag;
}

export function pastIssueMatches({ query, pastFixes }: Inquiry): Matches {
  return Matches.ofShort(query.table, pastFixes.map(termsOf));
}

/** From 1 down toward 0 for a term that most of this repository's issues use, such as its template's. */
export function noveltyOfTerms(inquiry: Inquiry): Float32Array {
  const { frequencies, documents } = inquiry.once(pastIssueMatches);
  return Float32Array.from(frequencies, (count) => (1 - count / (documents + 5)) ** 3);
}

/** For each past fix, where its files are now. */
export function pastFixFiles({ pastFixes, snapshot }: Inquiry): number[][] {
  return pastFixes.map(({ files }) => files.flatMap((path) => snapshot.history.follow(path) ?? []));
}
