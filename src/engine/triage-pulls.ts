import type { Ranking } from '../rank/types.js';
import { messageOf } from '../support/errors.js';
import { pullsAddressing, type RelatedPull } from '../tracker/related/pulls.js';
import { decide, type TriageInput } from '../triage/decide.js';
import type { EngineParts } from './engine.js';
import type { IssueInput } from './issue-input.js';

/** Asks GitHub only where a comment could show the answer. A failure is no more than a warning. */
export async function findPulls(
  { openPulls, name }: EngineParts,
  issue: IssueInput,
  input: TriageInput & { ranking?: Ranking; warnings: string[] },
): Promise<RelatedPull[]> {
  const { config, ranking, related = [], requested = false, warnings } = input;
  if (!openPulls || !config.related || !config.pull_requests) return [];
  // A comment that stands is rewritten wherever one is allowed.
  if (!decide({ ...input, hasComment: true }).comment) return [];
  const isOurs = (issue.repo ?? name)?.toLowerCase() === name?.toLowerCase();
  const search = {
    number: isOurs ? issue.number : undefined,
    duplicateOf: related.find(({ isDuplicate }) => isDuplicate)?.number,
    ranking,
  };
  const pulls = await openPulls(requested).catch((error: unknown) => {
    warnings.push(`open pull requests are left out: ${messageOf(error)}`);
    return [];
  });
  return pullsAddressing(search, pulls);
}
