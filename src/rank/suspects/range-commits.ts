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

/** A snapshot's ranges overlap, and share their commits. */
const described = new WeakMap<ListedCommit, RangeCommit>();

export async function describeCommits(snapshot: Snapshot, range: Range): Promise<RangeCommit[]> {
  const indexed = snapshot.once(changesById);
  const unknown = range.commits.filter((commit) => !described.has(commit));
  const paths = await pathsOfCommits(snapshot, unknown);
  for (const commit of unknown) {
    const { sha } = commit;
    const message = indexed.get(sha)?.commit.bag ?? bagOfMessage(commit);
    described.set(commit, {
      sha,
      subject: firstLineOf(commit.message),
      landedAt: commit.time,
      paths: paths.get(sha)!,
      message,
      pullMessage: message,
      pullNumber: pullNumberOf(commit.message),
    });
  }
  const merges = new Map(
    [...new Set(range.merges.values())].map((merge) => [
      merge,
      {
        landedAt: merge.time,
        pullMessage: bagOfMessage(merge),
        pullNumber: pullNumberOf(merge.message),
      },
    ]),
  );
  return range.commits.map((commit) => {
    const merge = range.merges.get(commit.sha);
    return merge ? { ...described.get(commit)!, ...merges.get(merge) } : described.get(commit)!;
  });
}

const bags = new WeakMap<ListedCommit, TermBag>();

function bagOfMessage(commit: ListedCommit): TermBag {
  if (!bags.has(commit)) {
    const text = descriptionOf(commit.message);
    bags.set(commit, bagOf(`${firstLineOf(text)}\n${text}`));
  }
  return bags.get(commit)!;
}
