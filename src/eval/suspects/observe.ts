import type { JudgedCommits } from '../../learn/fit-commits.js';
import type { SuspectCandidate } from '../../rank/suspects/gather.js';
import { MAX_SUSPECTS } from '../../rank/suspects/find-suspects.js';
import type { RangeCommit } from '../../rank/suspects/range-commits.js';
import type { RankedFile } from '../../rank/types.js';
import { mapTrackers, type TrackerCodeOptions } from '../tracker-code.js';
import type { TrackerRow, WholeTracker } from '../tracker/rows.js';
import { type CulpritCase, culpritCases } from './cases.js';

export interface ObservedRegression extends JudgedCommits<SuspectCandidate> {
  id: TrackerRow['id'];
  repo: string;
  namedBy: CulpritCase['namedBy'];
  rangeSize: number;
  /** The ids that each baseline would name. */
  baselines: { newest: string[]; newestOfEach: string[] };
}

/** Ranks each regression whose cause is known, at the commit where it was reported. */
export function observeRegressions(
  trackers: readonly WholeTracker[],
  options: TrackerCodeOptions,
): Promise<ObservedRegression[]> {
  return mapTrackers('suspects', trackers, options, async (tracker, code) => {
    const { repo } = tracker;
    const cases = await culpritCases(tracker, code);
    const observed: ObservedRegression[] = [];
    for (const { row, issue, culprits, namedBy } of cases) {
      const { files, range, suspectEvidence } = await code.engine.at(
        { rev: row.base_commit },
        (tree) => code.engine.rankIn(tree, undefined, issue),
      );
      observed.push({
        id: row.id,
        repo,
        namedBy,
        right: culprits,
        candidates: suspectEvidence?.candidates ?? [],
        rangeSize: range?.commits ?? 0,
        baselines: baselinesOf(suspectEvidence?.commits ?? [], files.slice(0, MAX_SUSPECTS)),
      });
      options.progress?.(`ranking ${repo}`, observed.length, cases.length);
    }
    return observed;
  });
}

/** Two readings of "the newest commits to the likeliest files". */
function baselinesOf(
  newestFirst: readonly RangeCommit[],
  likeliest: readonly RankedFile[],
): ObservedRegression['baselines'] {
  const changing = (files: readonly RankedFile[], count: number): string[] =>
    newestFirst
      .filter(({ paths }) => files.some(({ path }) => paths.includes(path)))
      .slice(0, count)
      .map(({ sha }) => sha);
  return {
    newest: changing(likeliest, MAX_SUSPECTS),
    newestOfEach: likeliest.flatMap((file) => changing([file], 1)),
  };
}
