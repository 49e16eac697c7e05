const MAX_LENGTH = 3000;
/** Bitcoin's merges end with their reviews. */
const REVIEWS = /^(?:ACKs for (?:top )?commit|Top commit has no ACKs)[^]*/m;
const TRAILER = /^(?:[\w-]{1,30}-by|git-svn-id|change-id|tree-sha512|reviewers?|cc): .*$/gim;
/** These subjects name a branch. The pull request's title, if any, is the next line. */
const MERGE_LINE = /^(?:Merge (?:pull request|branch|remote)|(?:Auto|Rollup) merge of) .*/i;
const PULL_IN_SUBJECT =
  /^(?:Merge|(?:Auto|Rollup) merge of) (?:pull request |[\w./-]{1,80})?#(\d+)|[ (]#(\d+)\)?$/i;
const THREAD = String.raw`(?:(?:[\w-]{1,39}/[\w.-]{1,100})?#|\bGH-|https?://\S{1,200}/(?:issues|pull)/)\d{1,9}\b`;
const REFERENCE = new RegExp(
  String.raw`(?:\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):?[ \t]{1,4}(?:issue )?)?${THREAD}`,
  'gi',
);

export function firstLineOf(message: string): string {
  return message.trimStart().split('\n', 1)[0]!.trim();
}

/** What a message says of the change, with its title first. */
export function descriptionOf(message: string): string {
  const text = message.slice(0, MAX_LENGTH).replace(REVIEWS, '').replace(TRAILER, '');
  return text.replace(MERGE_LINE, '').trim();
}

/** Without the numbers of issues and pull requests, and the closing keywords before them. */
export function withoutReferences(text: string): string {
  return text.replace(REFERENCE, '');
}

/** The pull request that a merge or a squash names in its subject. */
export function pullNumberOf(message: string): number | undefined {
  const [, merged, squashed] = PULL_IN_SUBJECT.exec(firstLineOf(message)) ?? [];
  return Number(merged ?? squashed) || undefined;
}

/** A subject without what a backport adds to it, as in `[2.3.x] Fix the parser (#12)`. */
export function bareSubjectOf(message: string): string {
  return firstLineOf(message)
    .replace(/^(?:\[[^\]]{1,40}\]:? *)+/, '')
    .replace(/ *\(?(?:backport (?:of )?)?#\d+\)?/gi, '')
    .toLowerCase();
}
