import type { Snapshot } from '../../corpus/snapshot.js';
import { closedNumbers } from '../../github/history/references.js';
import type { FixingCommit, OpenIssue } from './types.js';

const CLOSING_WORD_CHANCE = 0.95;

/** For each issue, the commit that probably fixed it, if there is one. */
export function findFixingCommits(
  { history }: Snapshot,
  issues: readonly OpenIssue[],
  fullName = '',
): (FixingCommit | undefined)[] {
  const claiming = history.changes.filter(({ commit }) => commit.isFix);
  return issues.map(({ number, createdAt }) => {
    if (number === undefined) return undefined;
    const commit = claiming.find(
      ({ commit }) =>
        commit.time * 1000 >= createdAt &&
        commit.numbers.includes(number) &&
        closedNumbers(commit.message, { fullName }).includes(number),
    )?.commit;
    return (
      commit && {
        commit: commit.sha,
        subject: commit.subject,
        probability: CLOSING_WORD_CHANCE,
        reasons: ['says that it fixes this issue'],
      }
    );
  });
}
