import type { IssueComment } from '../../github/types.js';
import type { IssueFact } from '../../state/facts/types.js';
import { deniedInReport, readRemark } from '../../triage/thread/remark.js';
import { mayCommand } from '../authority.js';
import { MAX_RULED_OUT_NAMES, MAX_THREAD_CHARACTERS } from '../limits.js';
import type { ServedRepository } from '../served-repository.js';

/**
 * The issue with what people have added since, and the names of the files that they rule out. Where
 * that is too much, the newest stays. Only those who may give commands can have a file dropped.
 */
export async function readThread(
  repository: ServedRepository,
  issue: IssueFact,
  comments: readonly IssueComment[],
): Promise<{ text: IssueFact; ruledOut: string[] }> {
  const parts = [issue.body ?? ''];
  let room = MAX_THREAD_CHARACTERS - parts[0]!.length;
  const lastWords = new Map<string, boolean>();
  const dropped: string[] = [];
  const isPersons = ({ isOurs, author }: IssueComment): boolean => !isOurs && !author?.isBot;
  for (const comment of comments.filter(isPersons).toReversed()) {
    const remark = readRemark(comment.body);
    const details = remark.details.slice(0, Math.max(0, room));
    if (details !== '') {
      parts.splice(1, 0, details);
      room -= details.length + 2;
    }
    const judges = remark.dropped.length + remark.verdicts.size > 0;
    if (!judges || !(await mayCommand(repository, comment, issue.author))) continue;
    dropped.push(...remark.dropped);
    for (const [name, isRuledOut] of remark.verdicts)
      if (!lastWords.has(name)) lastWords.set(name, isRuledOut);
  }
  for (const name of deniedInReport(parts[0]!)) if (!lastWords.has(name)) lastWords.set(name, true);
  const denied = [...lastWords].flatMap(([name, isRuledOut]) => (isRuledOut ? name : []));
  return {
    text: { ...issue, body: parts.join('\n\n') },
    ruledOut: [...new Set([...dropped, ...denied])].slice(0, MAX_RULED_OUT_NAMES),
  };
}
