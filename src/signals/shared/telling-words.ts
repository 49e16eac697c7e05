import { withoutUrls } from '../../text/issue/links.js';
import { takePaths } from '../../text/issue/paths.js';
import { FORM_WORDS } from '../../text/issue/template.js';
import type { PathMention } from '../../text/issue/types.js';
import type { Term } from '../../text/terms.js';
import { bagOf, forEachWord } from '../../text/tokenizer.js';
import { FILLER_WORDS } from './common-words.js';
import type { Inquiry } from './inquiry.js';
import { pastIssueMatches } from './past-issues.js';
import { contentScores } from './text-scores.js';

/** A word that this share of the files, or of the past issues, holds sets nothing apart. */
const EVERYWHERE = 0.4;
/** Keeps a small repository, or a short history, from making every word seem common. */
const FEW = 10;
const SAYS_NOTHING = /^(?:\P{L}*|\d.*|\w{1,2})$/u;
const HEX_NUMBER = /\b(?:0x[\da-f]+|(?=[a-f]{0,40}\d)[\da-f]{7,})\b/gi;

const termsOf = (text: string): Set<Term> => new Set(bagOf(text).terms);
const FILLER_TERMS = termsOf([...FILLER_WORDS].join(' '));
const FORM_TERMS = termsOf([...FORM_WORDS].join(' '));

/** Leaves out web and memory addresses, commit ids, and the folders and extensions of files. */
function withoutPlaces(text: string): string {
  const paths = new Map<string, PathMention>();
  const lines = text.split('\n').map((line) => takePaths(withoutUrls(line), false, paths));
  const stems = [...paths.keys()].map((path) => path.replace(/^.*\/|\.\w+$/g, ''));
  return [...lines, ...stems].join('\n').replace(HEX_NUMBER, ' ');
}

/** What the reporter chose to say. Of pasted code and logs, only errors and whole names count. */
function statedTerms({ issue }: Inquiry): Set<Term> {
  const stated = termsOf(withoutPlaces([issue.prose, ...issue.messages].join('\n')));
  forEachWord(withoutPlaces(issue.code), ({ terms, partCount }) => {
    if (terms.length > partCount) stated.add(terms.at(-1)!);
  });
  for (const term of FORM_TERMS) stated.delete(term);
  return new Set([...stated, ...termsOf(withoutPlaces(issue.title))]);
}

/**
 * The query's words that are fit to give as a reason, by their terms. Every word counts in a
 * score, but a piece of an address, a form's wording or the project's own name explains nothing.
 */
export function tellingWords(inquiry: Inquiry): Map<Term, string> {
  const { query, repo = '' } = inquiry;
  const stated = statedTerms(inquiry);
  const ownName = termsOf(repo);
  const collections = [inquiry.once(contentScores).matches, inquiry.once(pastIssueMatches)];
  const isEverywhere = (at: number): boolean =>
    collections.some(
      ({ frequencies, documents }) => frequencies[at]! > EVERYWHERE * documents + FEW,
    );
  const words = new Map<Term, string>();
  query.table.terms.forEach((term, at) => {
    if (!stated.has(term) || FILLER_TERMS.has(term) || ownName.has(term) || isEverywhere(at))
      return;
    const word = query.wordFor(at);
    if (word && !SAYS_NOTHING.test(word)) words.set(term, word);
  });
  return words;
}
