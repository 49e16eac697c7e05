import type { Settings } from '../../config/settings.js';
import { createEmbedder } from '../../embed/create-embedder.js';
import { Engine } from '../../engine/engine.js';
import { closedIssueOf } from '../../engine/tracker/fix-clues.js';
import { folderNameOf, repositoryIn } from '../../mine/clones.js';
import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';
import { fitFixChancePrior } from '../../tracker/fix-chance/fit-prior.js';
import type { FixChancePrior } from '../../tracker/fix-chance/prior.js';
import type { ClosedIssue } from '../../tracker/fix-chance/types.js';
import { FeatureCache } from '../feature-cache.js';
import { dealIntoFolds } from '../folds.js';
import type { WholeTracker } from './rows.js';
import { asKnownAt, fixOf } from './timeline.js';
import { trialCode } from './trial-code.js';

export interface HistoryOptions {
  /** Holds each repository as `<owner>__<name>`. */
  repos: string;
  cache?: string;
  settings: Settings;
  progress?: Progress;
}

/** Moving the index is most of the cost, and a slightly older commit gives nearly the same confidence. */
const ISSUES_PER_COMMIT = 40;

/** For each tracker, a prior of the fix chance that was fitted without its fold. */
export async function leftOutPriors(
  trackers: readonly WholeTracker[],
  foldCount: number,
  options: HistoryOptions,
): Promise<Map<string, FixChancePrior>> {
  const folds = dealIntoFolds(trackers, foldCount, ({ issues }) => issues.length);
  const histories = await historiesOf(trackers, options);
  return new Map(
    folds.flatMap((fold) => {
      const prior = fitFixChancePrior(histories.filter((_, at) => !fold.includes(trackers[at]!)));
      return fold.map(({ repo }) => [repo, prior]);
    }),
  );
}

/** Each tracker's fixed and unfixed issues, ranked as on the day of installation. */
export async function historiesOf(
  trackers: readonly WholeTracker[],
  options: HistoryOptions,
): Promise<ClosedIssue[][]> {
  const cache = new FeatureCache<ClosedIssue[]>(options.cache);
  const histories: ClosedIssue[][] = [];
  for (const tracker of trackers) {
    const key: [string, unknown[]] = [
      `${folderNameOf(tracker.repo)}.closed`,
      [tracker, options.settings.models],
    ];
    const kept = cache.load(...key);
    const history = kept ?? (await historyOf(tracker, options));
    if (history.every(({ isFixed }) => isFixed) || !history.some(({ isFixed }) => isFixed))
      throw new UserError(
        `The fix chance is fitted on both fixed and unfixed issues, and ${tracker.repo} lacks one kind. Use the output of "hunch mine --all".`,
      );
    if (!kept) cache.save(...key, history);
    histories.push(history);
  }
  return histories;
}

async function historyOf(
  { repo, issues }: WholeTracker,
  { repos, settings, progress }: HistoryOptions,
): Promise<ClosedIssue[]> {
  const repository = await repositoryIn(repos, repo, settings);
  const known = issues.filter(({ outcome }) => outcome !== 'open' && outcome !== 'unclear');
  const engine = new Engine({
    code: trialCode(repository, settings, await createEmbedder(settings)),
    name: repo,
  });
  const history: ClosedIssue[] = [];
  try {
    for (let start = 0; start < known.length; start += ISSUES_PER_COMMIT) {
      progress?.(`Ranking the issues of ${repo}`, start, known.length);
      const batch = known.slice(start, start + ISSUES_PER_COMMIT);
      const closed = await engine.parts.code.at(
        { rev: batch[0]!.row.base_commit },
        async (tree) => {
          const read: ClosedIssue[] = [];
          for (const issue of batch) {
            const fact = asKnownAt(issue, issue.closedAt);
            const ranking =
              tree && (await engine.rankIn(tree, undefined, fact, { suspects: false }));
            const files = ranking?.files.map(({ path, probability }) => ({ path, probability }));
            const fix = issue.outcome === 'fixed' ? fixOf(issue) : undefined;
            const clues = { title: fact.title, body: fact.body, parsed: ranking?.issue, files };
            read.push(closedIssueOf({ ...fact, fix, confidence: ranking?.confidence }, clues)!);
          }
          return read;
        },
      );
      history.push(...closed);
    }
  } finally {
    engine.close();
  }
  return history;
}
