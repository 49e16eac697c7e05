import type { Progress } from '../../support/progress.js';
import { seededRandom, shuffled } from '../../support/random.js';
import { issueFact, withScratchTracker } from '../scratch-tracker.js';
import { labelMetrics, type LabelMetrics, type LabelOutcome } from './metrics.js';
import { mean } from './ratios.js';
import type { LabelPrediction, LabelRow } from './rows.js';

export { labelRowSchema } from './rows.js';

export interface LabelSummary {
  /** Pooled over all test rows, except that `macroF1` is the mean of the repositories'. */
  overall: LabelMetrics;
  repositories: (LabelMetrics & { repo: string })[];
}

const SEED = 1;

/** Fits each repository on its `train` rows and predicts its `test` rows, in the order given. */
export async function evaluateLabels(
  rows: readonly LabelRow[],
  progress?: Progress,
): Promise<{ summary: LabelSummary; predictions: LabelPrediction[] }> {
  const tests = rows.filter(({ split }) => split === 'test');
  const predictions = new Array<LabelPrediction>(tests.length);
  const outcomes: LabelOutcome[] = [];
  const repositories: LabelSummary['repositories'] = [];
  for (const repo of new Set(tests.map(({ repo }) => repo))) {
    const start = outcomes.length;
    const training = rows.filter((row) => row.repo === repo && row.split === 'train');
    await withTrained(training, async (predict) => {
      for (const [index, row] of tests.entries()) {
        if (row.repo !== repo) continue;
        predictions[index] = await predict(row);
        outcomes.push({ ...predictions[index], labels: row.labels });
        progress?.('predicting labels', outcomes.length, tests.length);
      }
    });
    repositories.push({ repo, ...labelMetrics(outcomes.slice(start)) });
  }
  const macroF1 = mean(repositories.map((metrics) => metrics.macroF1));
  return {
    summary: { overall: { ...labelMetrics(outcomes), macroF1 }, repositories },
    predictions,
  };
}

/** Each test row arrives as a new issue does, and is erased once it is triaged. */
function withTrained(
  training: readonly LabelRow[],
  work: (predict: (row: LabelRow) => Promise<LabelPrediction>) => Promise<void>,
): Promise<void> {
  const names = training.flatMap(({ labels }) => labels ?? []);
  return withScratchTracker(names, async (engine, issues) => {
    let count = 0;
    // Shuffled, because a data set's order can give its labels away.
    for (const { title, body = null, labels } of shuffled(training, seededRandom(SEED))) {
      if (labels)
        await issues.save(issueFact({ number: ++count, title, body, labels, state: 'completed' }));
    }
    await work(async ({ title, body = null }) => {
      const issue = issueFact({ number: ++count, title, body });
      await issues.save(issue);
      const { decision, guesses } = await engine.triage(issue, { overrides: { related: false } });
      await issues.erase(issue.number);
      return { best: guesses[0]?.name ?? null, applied: decision.labels.map(({ name }) => name) };
    });
  });
}
