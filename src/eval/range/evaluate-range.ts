import { fitRangeWeights, restricted, type Solved } from '../../learn/fit-prior.js';
import type { Case } from '../../mine/cases.js';
import { type Prior, shippedPrior, signalOf } from '../../rank/prior.js';
import { Scores } from '../../rank/score.js';
import { tellsOfRegression } from '../../rank/suspects/bounds.js';
import { UserError } from '../../support/errors.js';
import { formatTable } from '../../support/table.js';
import { parseIssue } from '../../text/issue/parse-issue.js';
import { solvedIn } from '../files/left-out.js';
import { meanMetrics, type Metric, ranksIn } from '../files/metrics.js';
import { observeCases, type ObserveOptions } from '../files/observe.js';
import { percent } from '../labels/ratios.js';
import { leftOutModels } from '../tracker-code.js';

export interface RangeSummary {
  cases: number;
  repositories: number;
  without: Record<Metric, number>;
  with: Record<Metric, number>;
}

/** The cases whose versions give a range. Only those that tell of a regression are ranked at all. */
export async function casesWithRange(
  cases: readonly Case[],
  options: ObserveOptions,
): Promise<Solved[]> {
  const telling = cases.filter((item) => tellsOfRegression(parseIssue(item).versions));
  const solved = solvedIn(await observeCases(telling, ['learning'], options)).filter(
    ({ evidence }) => evidence.features.some((feature) => signalOf(feature) === 'range'),
  );
  if (solved.length > 0) return solved;
  throw new UserError(
    'No case names a version in which it worked. Add cases, and fetch the tags of their repositories.',
  );
}

/** How the files of these cases rank without what their ranges say, and with it. */
export function evaluateRange(solved: readonly Solved[]): RangeSummary {
  const shipped = shippedPrior();
  const plain = restricted(shipped, (feature) => signalOf(feature) !== 'range');
  const priors = leftOutModels(solved, (others) => fitRangeWeights(others, shipped));
  const measure = (priorFor: (repo: string) => Prior): Record<Metric, number> =>
    meanMetrics(
      solved.map(({ repo, evidence, answer }) => {
        const paths = new Scores(evidence, priorFor(repo)).order.map((row) => evidence.paths[row]!);
        return { ranks: ranksIn(paths, answer.files), answerSize: answer.files.length };
      }),
    );
  return {
    cases: solved.length,
    repositories: new Set(solved.map(({ repo }) => repo)).size,
    without: measure(() => plain),
    with: measure((repo) => priors.get(repo) ?? shipped),
  };
}

export function formatRangeSummary(summary: RangeSummary): string {
  const rows = (['without', 'with'] as const).map((name) => [
    `${name} the range`,
    String(summary.cases),
    ...(['hit@1', 'hit@5', 'hit@10'] as const).map((metric) => percent(summary[name][metric])),
    summary[name].mrr.toFixed(3),
  ]);
  return formatTable([['', 'cases', 'Hit@1', 'Hit@5', 'Hit@10', 'MRR'], ...rows], [1, 2, 3, 4, 5]);
}
