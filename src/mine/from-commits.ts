import type { GitRepository } from '../git/repository.js';
import { timestampOf } from '../github/timestamp.js';
import {
  makesQuery,
  type PastChange,
  readPastChanges,
} from '../rank/rerank/training/past-changes.js';
import { caseId, type Harvest, type MinedCase } from './mined.js';

export interface CommitSource {
  repository: GitRepository;
  head: string;
  /** `owner/name`. */
  repo: string;
}

/** Enough for a history in which most commits are merges, bots' or for tests alone. */
const COMMITS_READ_PER_CASE = 10;
/** A revert quotes its subject from a commit that changed the very same files. */
const REVERT = /^revert\b/i;
const PULL_NUMBER = / \(#\d+\)$/;

/** The newest commits as cases: the message stands in for the issue, and the parent is the base. */
export async function casesFromCommits(source: CommitSource, limit: number): Promise<Harvest> {
  const changes = await readPastChanges(
    source.repository,
    source.head,
    limit * COMMITS_READ_PER_CASE,
  );
  const usable = changes.filter((change) => makesQuery(change) && !REVERT.test(change.subject));
  return {
    rows: usable
      .slice(0, limit)
      .map((change) => caseOf(change, source.repo))
      .reverse(),
    skipped: {},
  };
}

export function caseOf(change: PastChange, repo: string): MinedCase {
  const time = timestampOf(change.time * 1000);
  return {
    id: caseId(repo, change.sha.slice(0, 12)),
    repo,
    title: change.subject.replace(PULL_NUMBER, ''),
    body: change.message.slice(change.subject.length).trim() || null,
    // Who wrote a fix says far more about its files than who reported the fault.
    author: null,
    created_at: time,
    fixed_at: time,
    base_commit: change.parent,
    files: change.files,
    test_files: change.testFiles,
  };
}
