import type { Progress } from '../../support/progress.js';
import { seededRandom, shuffled } from '../../support/random.js';
import { LabelModel } from '../../tracker/labels/label-model.js';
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
export function evaluateLabels(
  rows: readonly LabelRow[],
  progress?: Progress,
): { summary: LabelSummary; predictions: LabelPrediction[] } {
  const tests = rows.filter(({ split }) => split === 'test');
  const predictions = new Array<LabelPrediction>(tests.length);
  const outcomes: LabelOutcome[] = [];
  const repositories = [...new Set(tests.map(({ repo }) => repo))].map((repo) => {
    const model = fitted(rows.filter((row) => row.repo === repo && row.split === 'train'));
    const start = outcomes.length;
    tests.forEach((row, index) => {
      if (row.repo !== repo) return;
      predictions[index] = predict(model, row);
      outcomes.push({ ...predictions[index], labels: row.labels });
      progress?.('predicting labels', outcomes.length, tests.length);
    });
    return { repo, ...labelMetrics(outcomes.slice(start)) };
  });
  const macroF1 = mean(repositories.map((metrics) => metrics.macroF1));
  return {
    summary: { overall: { ...labelMetrics(outcomes), macroF1 }, repositories },
    predictions,
  };
}

/** Shuffled, because a data set's order can give its labels away. */
function fitted(rows: readonly LabelRow[]): LabelModel {
  const model = new LabelModel();
  shuffled(rows, seededRandom(SEED)).forEach(({ title, body, labels }, id) => {
    if (labels) model.set({ id, title, body, labels });
  });
  return model;
}

function predict(model: LabelModel, { title, body }: LabelRow): LabelPrediction {
  const guesses = model.predict({ title, body });
  const applied = guesses.filter(({ confident }) => confident).map(({ name }) => name);
  return { best: guesses[0]?.name ?? null, applied };
}
