import { type CommitSummary, summariseCommit } from '../../../corpus/commit.js';
import { listCommits, readCommits, type LoggedCommit } from '../../../git/log.js';
import type { GitRepository } from '../../../git/repository.js';
import { lengthOf } from '../../../text/terms.js';
import { groundTruthOf, type GroundTruth } from '../../ground-truth.js';

/** A commit as the corpus sees it, with what it changed as an answer. */
export interface PastChange extends CommitSummary, GroundTruth {
  sha: string;
  time: number;
  length: number;
  parent: string;
  changes: LoggedCommit['changes'];
}

const MIN_QUERY_TERMS = 3;

/** Newest first, without merges, bulk changes, bots or version bumps. */
export async function readPastChanges(
  repository: GitRepository,
  head: string,
  count: number,
): Promise<PastChange[]> {
  const logged = await readCommits(repository, await listCommits(repository, head, count));
  return logged.flatMap((entry) => {
    const { sha, time, parents, changes } = entry;
    const summary = summariseCommit(entry);
    if (summary.paths.length === 0 || parents.length !== 1) return [];
    const edited = changes.filter(({ status }) => status === 'modified').map(({ path }) => path);
    const commit = { sha, time, parent: parents[0]!, changes, length: lengthOf(summary.bag) };
    return [{ ...commit, ...summary, ...groundTruthOf(edited) }];
  });
}

/** Whether the message says enough to stand in for an issue. */
export function makesQuery({ bag, files }: PastChange): boolean {
  return files.length > 0 && bag.terms.length >= MIN_QUERY_TERMS;
}
