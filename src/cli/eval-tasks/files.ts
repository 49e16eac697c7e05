import { loadSettings } from '../../config/settings.js';
import { readCases } from '../../mine/cases.js';
import { ablate } from '../../eval/files/ablation.js';
import { evaluateFiles, type FilesEvalOptions } from '../../eval/files/evaluate-files.js';
import { formatGroups, formatResult } from '../../eval/files/format.js';
import { belongsTo, parseSignals } from '../../eval/files/signal-choice.js';
import { readPrior } from '../../eval/prior-file.js';
import { UserError } from '../../support/errors.js';
import { type EvalOptions, required, type EvalTask } from './task.js';

const DEFAULT_FOLDS = 5;

export const run: EvalTask = async (options, progress) => {
  const { learn, leaveOut, timeSeries, cache } = options;
  const ranker = options.ranker as FilesEvalOptions['ranker'];
  const uses = chosenFeatures(options);
  if (ranker !== 'probit' && (uses || leaveOut || timeSeries || options.prior)) {
    throw new UserError(
      `${ranker} has no weights to choose or fit. Use --ranker probit with that option.`,
    );
  }
  const cases = readCases(required(options.cases, '--cases FILE...'));
  const settings = loadSettings();
  // A reranker has a weight even where the prior has none, so it is left out by not being run.
  if (options.ablate || (uses && !uses('rerank')))
    settings.models = { ...settings.models, rerankers: { kinds: [] } };
  const common = {
    repos: required(options.repos, '--repos DIR'),
    cache,
    settings,
    progress,
  };
  if (options.ablate) {
    const rows = await ablate(cases, leaveOut ?? DEFAULT_FOLDS, common);
    return {
      summary: { task: 'ablation', rows },
      text: formatGroups(
        'model',
        rows.map((row) => [row.model, row]),
      ),
      predictions: [],
    };
  }
  const prior = options.prior === undefined ? undefined : readPrior(options.prior);
  const { result, outcomes } = await evaluateFiles(cases, {
    ...common,
    ranker,
    learn,
    leaveOut,
    timeSeries,
    uses,
    prior,
  });
  const predicted = new Map(
    outcomes.map(({ item, files, tests }) => [item, { id: item.id, files, tests }]),
  );
  return {
    summary: result,
    text: formatResult(result),
    predictions: cases.flatMap((item) => predicted.get(item) ?? []),
    warnings: [
      ...result.failures.map(({ id, reason }) => `case ${id} counts as a miss: ${reason}`),
      ...new Set(outcomes.flatMap(({ observation }) => observation.warnings ?? [])),
    ],
  };
};

function chosenFeatures({ signals, without }: EvalOptions): FilesEvalOptions['uses'] {
  if (signals === undefined && without === undefined) return undefined;
  const isWanted = signals === undefined ? () => true : belongsTo(parseSignals(signals));
  const isDropped = belongsTo(without === undefined ? [] : parseSignals(without));
  return (feature) => isWanted(feature) && !isDropped(feature);
}
