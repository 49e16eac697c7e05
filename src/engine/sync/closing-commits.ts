import type { GitRepository } from '../../git/repository.js';
import { changeInClone } from '../../github/history/changed-files.js';
import { closedNumbers } from '../../github/history/references.js';
import type { Fix } from '../../state/facts/types.js';
import { fixFactOf } from '../learning.js';
import type { IssueRow } from './issue-rows.js';

const MAX_COMMITS = 20_000;
const MAX_MESSAGE_LENGTH = 10_000;
/** How GitHub titles a merge, and a squash. */
const PULL_IN_SUBJECT = /^Merge pull request #(\d+)|\(#(\d+)\)$/;

interface Landed {
  commit: string;
  baseCommit: string;
  landedAt: string;
  pullNumber?: number;
}

/** Finds fixes in git, for a file that does not say what they changed, as gh's does not. */
export class ClosingCommits {
  private readonly byPull = new Map<number, Landed>();
  private readonly byIssue = new Map<number, Landed>();

  private constructor(
    private readonly repository: GitRepository,
    private readonly fullName: string,
  ) {}

  static async read(
    repository: GitRepository,
    head: string,
    fullName = '',
  ): Promise<ClosingCommits> {
    const found = new ClosingCommits(repository, fullName);
    const format = ['--format=%x00%H %cI %P%n%B', '--encoding=UTF-8', `--max-count=${MAX_COMMITS}`];
    const log = await repository.run(['rev-list', ...format, head, '--']);
    // Oldest first, so that of two commits that claim an issue the later counts.
    for (const entry of log.toString().split('\0').slice(1).reverse()) {
      const [header = '', subject = ''] = entry.split('\n', 2);
      const [commit = '', landedAt = '', baseCommit] = header.split(' ');
      if (!baseCommit) continue;
      const [, merged, squashed] = PULL_IN_SUBJECT.exec(subject.trim()) ?? [];
      const landed = {
        commit,
        baseCommit,
        landedAt,
        pullNumber: Number(merged ?? squashed) || undefined,
      };
      if (landed.pullNumber) found.byPull.set(landed.pullNumber, landed);
      for (const issue of closedNumbers(entry.slice(0, MAX_MESSAGE_LENGTH), { fullName }))
        found.byIssue.set(issue, landed);
    }
    return found;
  }

  async fixOf({ issue, pulls }: IssueRow): Promise<Fix | undefined> {
    // The owner is not compared, since the clone may be a fork's.
    const ownName = this.fullName.split('/')[1]?.toLowerCase();
    const own = pulls.filter(
      ({ repository }) => !ownName || !repository || repository.name.toLowerCase() === ownName,
    );
    const landed = [
      ...own.map(({ number }) => this.byPull.get(number)),
      this.byIssue.get(issue.number),
    ].find(
      // An older commit means an issue of the tracker that the project had before.
      (each) => each && Date.parse(each.landedAt) >= issue.createdAt,
    );
    const change = landed && (await changeInClone(this.repository, landed));
    return change && fixFactOf(issue.number, { link: 'explicit', ...landed, ...change });
  }
}
