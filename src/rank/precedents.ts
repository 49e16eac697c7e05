import { similarCommits } from '../signals/commits.js';
import { similarFixes } from '../signals/past-fixes.js';
import type { Inquiry } from '../signals/shared/inquiry.js';
import { pastFixFiles } from '../signals/shared/past-issues.js';

/** An earlier change that is like the issue. */
export interface Precedent {
  /** A fixed issue's `#123`, or a commit's id. */
  id: string;
  /** The title, or the commit's subject. */
  title: string;
  /** What it changed, by today's paths. */
  files: string[];
}

export interface Precedents {
  fixes: Precedent[];
  commits: Precedent[];
}

const COUNT = 3;

/** The fixes and commits that the signals found most like the issue, best first. */
export function precedentsOf(inquiry: Inquiry): Precedents {
  const pathsOf = (files: readonly number[]): string[] =>
    files.map((file) => inquiry.files[file]!.path);
  return {
    fixes: similarFixes(inquiry)
      .slice(0, COUNT)
      .map((at) => {
        const { id, title } = inquiry.pastFixes[at]!;
        return { id, title, files: pathsOf(inquiry.once(pastFixFiles)[at]!) };
      }),
    commits: inquiry
      .once(similarCommits)
      .slice(0, COUNT)
      .map(({ commit, files }) => ({
        id: commit.sha,
        title: commit.subject,
        files: pathsOf(files),
      })),
  };
}
