import type { BacklogIssue } from '../../triage/backlog/types.js';

const TERM = /"([^"]+)"?|[^\s"]+/g;
const MAX_TERMS = 20;

/** The issues that hold every word and every quoted phrase. `#12` is that issue alone. */
export function searchIssues(issues: readonly BacklogIssue[], query: string): number[] {
  const tests = [...query.matchAll(TERM)]
    .slice(0, MAX_TERMS)
    .map(([term, phrase]) => testFor(phrase ?? term));
  return issues.filter((issue) => tests.every((holds) => holds(issue))).map(({ number }) => number);
}

function testFor(term: string): (issue: BacklogIssue) => boolean {
  if (/^#\d+$/.test(term)) return ({ number }) => `#${number}` === term;
  const pattern = new RegExp(term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  return ({ number, title, body, author, labels, files }) =>
    String(number) === term ||
    [title, author ?? '', ...labels, files[0]?.path ?? '', body].some((text) => pattern.test(text));
}
