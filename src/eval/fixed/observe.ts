import { listMessages } from '../../git/commit-list.js';
import type { JudgedCommits } from '../../learn/fit-commits.js';
import type { FixCandidate } from '../../rank/fixed/gather.js';
import type { OpenIssue } from '../../rank/fixed/types.js';
import { UserError } from '../../support/errors.js';
import { withoutReferences } from '../../text/commit-message.js';
import { timeOf } from '../../text/dates.js';
import { mapTrackers, type TrackerCode, type TrackerCodeOptions } from '../tracker-code.js';
import type { TrackerRow, WholeTracker } from '../tracker/rows.js';

export interface ObservedIssue extends JudgedCommits<FixCandidate> {
  id: TrackerRow['id'];
  repo: string;
  /** False for an issue that is open, or was fixed only after the commit that is read. */
  isFixed: boolean;
}

const MONTHS_LATER = 6;

/** Shows the fixed and the open issues to the engine as open ones, without any issue's number. */
export function observeOpenIssues(
  trackers: readonly WholeTracker[],
  options: TrackerCodeOptions,
): Promise<ObservedIssue[]> {
  return mapTrackers('fixed', trackers, options, async (tracker, code) => {
    const { repo } = tracker;
    const { engine } = code;
    const { progress } = options;
    const shown = tracker.issues.filter(({ outcome }) => outcome === 'fixed' || outcome === 'open');
    return engine.at({ rev: await commitAfter(tracker, code), progress }, async (tree) => {
      const issues: OpenIssue[] = [];
      for (const { row, openedAt } of shown) {
        const text = {
          title: withoutReferences(row.title),
          body: withoutReferences(row.body ?? ''),
        };
        const { files } = await engine.rankIn(
          tree,
          undefined,
          { ...text, repo },
          { suspects: false },
        );
        issues.push({ ...text, createdAt: openedAt, files });
        progress?.(`ranking ${repo}`, issues.length, shown.length);
      }
      const now = tree.snapshot.history.now * 1000;
      const observed: ObservedIssue[] = [];
      for await (const candidates of engine.fixCandidatesIn(tree, issues)) {
        const { row, outcome } = shown[observed.length]!;
        const right = outcome === 'fixed' ? (row.fix_commits ?? []) : [];
        const isFixed = right.length > 0 && (!row.fixed_at || timeOf(row.fixed_at) <= now);
        observed.push({ id: row.id, repo, candidates, right, isFixed });
      }
      return observed;
    });
  });
}

async function commitAfter(
  { repo, issues }: WholeTracker,
  { repository, tip }: TrackerCode,
): Promise<string> {
  const date = new Date(issues.at(-1)!.openedAt);
  date.setUTCMonth(date.getUTCMonth() + MONTHS_LATER);
  const choice = ['--first-parent', '--max-count=1', `--before=${date.toISOString()}`, tip];
  const [commit] = await listMessages(repository, choice);
  if (commit) return commit.sha;
  throw new UserError(
    `The clone of ${repo} has no commit as old as its issues. Fetch its whole history.`,
  );
}
