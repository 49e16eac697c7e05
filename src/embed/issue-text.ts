import type { IssueText } from '../text/issue/types.js';

/** Give it a parsed issue: template leftovers would use up a model's few tokens. */
export function issueAsText({ title, body }: IssueText): string {
  return `${title}\n${body ?? ''}`.trim();
}
