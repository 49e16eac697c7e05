import type { Snapshot } from '../../corpus/snapshot.js';
import { readTemplates } from '../../rank/templates.js';
import { Query } from '../../signals/shared/query.js';
import { parseIssue } from '../../text/issue/parse-issue.js';
import type { IssueText } from '../../text/issue/types.js';
import { MAX_TESTS } from '../../rank/tests/score.js';
import { indexTests } from '../../rank/tests/test-index.js';
import { bestIndices } from '../../support/best.js';
import { sumOf } from '../../support/collections.js';
import { languageTypeOf } from '../../text/language.js';
import { bm25Among } from './baselines.js';
import { bootstrapIntervals, meanMetrics, type Placing, ranksIn } from './metrics.js';
import type { RankedCase } from './replay.js';
import type { TestHits, TestsResult } from './result.js';

/** Fixtures mislead BM25 in some repositories and are the tests in others, so it is tried both ways. */
export type TestBaseline = 'bm25' | 'bm25-code';

/** The best tests by BM25 alone, from the same files that Hunch chooses among. */
export async function baselineTests(
  snapshot: Snapshot,
  issue: IssueText,
): Promise<Record<TestBaseline, string[]>> {
  const { files } = snapshot;
  const query = new Query(parseIssue(issue, await snapshot.once(readTemplates)));
  const { tests } = snapshot.once(indexTests);
  const best = (among: number[]): string[] =>
    bestIndices(bm25Among({ query, files }, among), MAX_TESTS).map((file) => files[file]!.path);
  return {
    bm25: best(tests),
    'bm25-code': best(tests.filter((file) => languageTypeOf(files[file]!.path) === 'programming')),
  };
}

/** Over the cases whose fix changed a test. A list that is short or empty counts as it was shown. */
export function summariseTests(outcomes: readonly RankedCase[]): TestsResult | undefined {
  const counted = outcomes.filter(({ item }) => item.test_files.length > 0);
  if (counted.length === 0) return undefined;
  const hitsOf = (listOf: (outcome: RankedCase) => string[] | undefined): TestHits => {
    const placings = counted.map((outcome): Placing => {
      const answer = outcome.item.test_files;
      return { ranks: ranksIn(listOf(outcome) ?? [], answer), answerSize: answer.length };
    });
    const { 'hit@1': first, 'hit@3': three, 'hit@5': five } = meanMetrics(placings);
    const interval = bootstrapIntervals(placings)['hit@3'];
    return { 'hit@1': first, 'hit@3': three, 'hit@5': five, 'hit@3 interval': interval };
  };
  return {
    cases: counted.length,
    meanListed: sumOf(counted, ({ tests }) => tests.length) / counted.length,
    rankers: {
      probit: hitsOf(({ tests }) => tests.map(({ path }) => path)),
      bm25: hitsOf(({ observation }) => observation.baselineTests?.bm25),
      'bm25-code': hitsOf(({ observation }) => observation.baselineTests?.['bm25-code']),
    },
  };
}
