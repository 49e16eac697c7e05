import type { Snapshot } from '../../corpus/snapshot.js';
import { type ListedCommit, listMessages, listNewest, mergesOf } from '../../git/commit-list.js';
import { closedNumbers, mentionedNumbers } from '../../github/history/references.js';
import { groupBy } from '../../support/collections.js';
import { descriptionOf, firstLineOf, withoutReferences } from '../../text/commit-message.js';
import type { TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import { pathsOfCommits } from '../commit-paths.js';

/** One change as it reached the branch: a merge with the commits that it brought in, or a lone commit. */
export interface Landing {
  sha: string;
  /** In seconds. */
  time: number;
  subject: string;
  /** The issues that its messages mention, and those of them that they say they fix. */
  mentions: number[];
  closes: number[];
  /** The subjects of all its commits, without references. */
  titles: string;
  titleTerms: Int32Array;
  /** Of all that they say, without references. */
  bag: TermBag;
  paths: string[];
  /** Set for a revert: when the commit that it undoes was made, or 0 if that is before all these. */
  undoesFrom?: number;
}

const MAX_COMMITS = 30_000;
const REVERTED = /This reverts commit ([\da-f]{40,64})/g;

/** What landed from a time on, in milliseconds, and still stands. Newest first. */
export async function landingsSince(
  snapshot: Snapshot,
  since: number,
  repo: string,
): Promise<Landing[]> {
  const { repository, commit: head } = snapshot;
  // A commit is often older than its merge, so the cut is made on the branch itself.
  const until = `--min-age=${Math.max(0, Math.floor(since / 1000) - 1)}`;
  const before = await listNewest(repository, ['--first-parent', until, head], 1);
  const commits = await listMessages(repository, [
    `--max-count=${MAX_COMMITS}`,
    head,
    ...before.map(({ sha }) => `^${sha}`),
  ]);
  const reverted = revertedAmong(commits);
  const merges = mergesOf(commits);
  // A root, as at the edge of a shallow clone, seems to add every file.
  const changes = commits.filter(({ sha, parents }) => parents.length === 1 && !reverted.has(sha));
  const paths = await pathsOfCommits(snapshot, changes);
  const times = new Map(commits.map(({ sha, time }) => [sha, time]));
  const undoesFrom = (own: ListedCommit[]): number | undefined => {
    const [undone] = own.length === 1 ? own[0]!.message.matchAll(REVERTED) : [];
    return undone && (times.get(undone[1]!) ?? 0);
  };
  return [...groupBy(changes, (commit) => merges.get(commit.sha) ?? commit)]
    .filter(([{ sha }]) => !reverted.has(sha))
    .map(([landed, own]) => ({
      ...landingOf(landed, own, paths, repo),
      undoesFrom: undoesFrom(own),
    }))
    .sort((a, b) => b.time - a.time);
}

/** The commits that were undone. */
function revertedAmong(newestFirst: readonly ListedCommit[]): Set<string> {
  const reverted = new Set<string>();
  for (const { sha, message } of newestFirst)
    if (!reverted.has(sha)) for (const [, id] of message.matchAll(REVERTED)) reverted.add(id!);
  return reverted;
}

function landingOf(
  landed: ListedCommit,
  own: readonly ListedCommit[],
  paths: ReadonlyMap<string, string[]>,
  fullName: string,
): Landing {
  const descriptions = [...new Set([landed, ...own])]
    .map(({ message }) => descriptionOf(message))
    .filter(Boolean);
  // Whether a commit closes some issue says nothing of whether it fixes this one.
  const texts = descriptions.map(withoutReferences);
  const titles = texts.map(firstLineOf).join('\n');
  return {
    sha: landed.sha,
    time: landed.time,
    subject: firstLineOf(descriptions[0] ?? landed.message),
    mentions: [...new Set(descriptions.flatMap((text) => mentionedNumbers(text, { fullName })))],
    closes: descriptions.flatMap((text) => closedNumbers(text, { fullName })),
    titles,
    titleTerms: bagOf(titles).terms,
    bag: bagOf([titles, ...texts].join('\n')),
    paths: [...new Set(own.flatMap(({ sha }) => paths.get(sha)!))],
  };
}
