import type { RepositoryInfo } from '../types.js';
import type { IssueNode } from './nodes.js';
import { mentionedNumbers } from './references.js';

/** As in "Closing as a dupe of #12". */
const VERDICT = /\bdup(?:e|licates?)?(?: of)?:? {1,3}(\S+)/i;
const DOUBT = /\?$|\b(?:not|possibl[ey]|maybe|might)\b|n['’]t\b/i;
const QUOTATION = /^ {0,3}>.*/gm;
const SENTENCE_END = /(?<=[.?!]) |\r?\n/;

/** The issue of this repository that this one repeats, by GitHub's mark or else by the words it closed with. */
export function originalOf(
  issue: IssueNode,
  closingWords: readonly string[],
  repository: RepositoryInfo,
): number | undefined {
  // The original's timeline shows the marks of its duplicates too.
  const mark = issue.duplicateMarks.findLast(({ canonical }) => canonical?.number !== issue.number);
  if (mark) return mark.canonical?.repository === repository.id ? mark.canonical.number : undefined;
  return closingWords
    .flatMap((text) => text.replace(QUOTATION, '').split(SENTENCE_END))
    .filter((sentence) => !DOUBT.test(sentence.trim()))
    .flatMap((sentence) => mentionedNumbers(VERDICT.exec(sentence)?.[1] ?? '', repository))
    .find((number) => number !== issue.number);
}
