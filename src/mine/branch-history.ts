import type { GitRepository } from '../git/repository.js';
import { mentionedNumbers } from '../github/history/references.js';

interface Tip {
  commit: string;
  /** In milliseconds. */
  time: number;
}

/** Where the default branch stood at any time, and which issues its commits mention. */
export class BranchHistory {
  private constructor(
    /** Newest first. */
    private readonly tips: readonly Tip[],
    private readonly mentioned: ReadonlySet<number>,
  ) {}

  static async read(git: GitRepository, head: string, fullName: string): Promise<BranchHistory> {
    const log = async (...options: string[]): Promise<string[]> =>
      (await git.run(['rev-list', ...options, head, '--'])).toString().split('\n');
    // A merged branch's commits are dated before they landed, so only first parents count.
    const tips = (await log('--first-parent', '--timestamp')).filter(Boolean).map((line) => {
      const [seconds, commit = ''] = line.split(' ');
      return { commit, time: Number(seconds) * 1000 };
    });
    const lines = await log('--format=%B', '--extended-regexp', '--grep=(#|GH-|/issues/)[0-9]');
    const mentioned = new Set(lines.flatMap((line) => mentionedNumbers(line, { fullName })));
    return new BranchHistory(tips, mentioned);
  }

  tipAt(time: number): string | undefined {
    return this.tips.find((tip) => tip.time <= time)?.commit;
  }

  mentions(issue: number): boolean {
    return this.mentioned.has(issue);
  }
}
