import type { Snapshot } from '../../corpus/snapshot.js';
import type { ListedCommit } from '../../git/commit-list.js';
import { descriptionOf, firstLineOf, pullNumberOf } from '../../text/commit-message.js';
import type { TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import { changesById, pathsOfCommits } from '../commit-paths.js';
import type { Range } from './range.js';

export interface RangeCommit {
  sha: string;
  subject: string;
  /** When it reached the branch, in seconds. */
  landedAt: number;
  /** As they are named today. */
  paths: string[];
  message: TermBag;
  /** The message of its merge, or else its own. */
  pullMessage: TermBag;
  pullNumber?: number;
}

const described = new WeakMap<Range, RangeCommit[]>();

export async function describeCommits(snapshot: Snapshot, range: Range): Promise<RangeCommit[]> {
  const known = described.get(range);
  if (known) return known;
  const indexed = snapshot.once(changesById);
  const paths = await pathsOfCommits(snapshot, range.commits);
  const bags = new Map<ListedCommit, TermBag>();
  const bagFor = (commit: ListedCommit): TermBag => {
    if (!bags.has(commit)) {
      const text = descriptionOf(commit.message);
      bags.set(commit, bagOf(`${firstLineOf(text)}\n${text}`));
    }
    return bags.get(commit)!;
  };
  const commits = range.commits.map((commit) => {
    const { sha } = commit;
    const merge = range.merges.get(sha);
    const message = indexed.get(sha)?.commit.bag ?? bagFor(commit);
    return {
      sha,
      subject: firstLineOf(commit.message),
      landedAt: (merge ?? commit).time,
      paths: paths.get(sha)!,
      message,
      pullMessage: merge ? bagFor(merge) : message,
      pullNumber: pullNumberOf((merge ?? commit).message),
    };
  });
  described.set(range, commits);
  return commits;
}
