import { describeRange } from '../../rank/suspects/describe.js';
import type { CommentContent } from './content.js';
import { code, link, sentence, text } from './markdown.js';

const MAX_REASONS = 2;

/** A link to a commit shows up nowhere else, and notifies no one. */
export function suspectSections({ suspects = [], range, repositoryUrl }: CommentContent): string[] {
  if (!range || suspects.length === 0) return [];
  const rows = suspects.map(({ commit, subject, reasons }) => {
    const id = link(code(commit.slice(0, 7)), repositoryUrl && `${repositoryUrl}/commit/${commit}`);
    return `- ${id} ${text(subject)} · ${reasons.slice(0, MAX_REASONS).map(sentence).join('; ')}`;
  });
  return [`**Suspects** among ${describeRange(range, code)}`, rows.join('\n')];
}
