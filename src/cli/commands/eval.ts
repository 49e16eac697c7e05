import { type Command, Option } from 'commander';
import { UserError } from '../../support/errors.js';
import { wholeNumber } from '../arguments.js';
import type { EvalOptions, EvalTask } from '../eval-tasks/task.js';
import { outputFile } from '../output-file.js';
import { printJson, warn, withProgress } from '../terminal.js';

const TASKS: Record<EvalOptions['task'], () => Promise<{ run: EvalTask }>> = {
  files: () => import('../eval-tasks/files.js'),
  labels: () => import('../eval-tasks/labels.js'),
  suspects: () => import('../eval-tasks/suspects.js'),
  fixed: () => import('../eval-tasks/fixed.js'),
  range: () => import('../eval-tasks/range.js'),
  related: () => import('../eval-tasks/related.js'),
  search: () => import('../eval-tasks/search.js'),
  tracker: () => import('../eval-tasks/tracker.js'),
};
const RANKERS = ['probit', 'bm25', 'bm25-source', 'cosine', 'commits'];
const EXAMPLES = `
Examples:
  hunch eval --cases cases.jsonl --repos clones
  hunch eval --cases train/*.jsonl --repos clones --leave-out 5 --without commits --cache features
  hunch eval --task tracker --cases issues.jsonl --repos clones
  hunch eval --task labels --cases labelled.jsonl --out predictions.jsonl`;

export function define(command: Command): void {
  command
    .description('Measure how Hunch would have done on past issues.')
    .addOption(
      new Option('--task <task>', 'what to measure').choices(Object.keys(TASKS)).default('files'),
    )
    .option('--cases <file...>', 'JSON lines, as "hunch mine" writes them')
    .option('--repos <folder>', 'holds each repository as <owner>__<name>; an absent one is cloned')
    .option(
      '--repo <repository...>',
      'for --task search: the repositories whose doc comments are the queries',
    )
    .option('--rev <revision>', 'for --task search: the branch, tag or commit to read', 'HEAD')
    .option(
      '--config <file>',
      'for --task tracker: a configuration to try, in place of the defaults',
    )
    .option('--out <file>', 'write each prediction as a line of JSON')
    .option('--no-learn', "rank as on the day of installation, with no case's answer seen")
    .addOption(
      new Option('--ranker <name>', 'the model, or a baseline').choices(RANKERS).default('probit'),
    )
    .addOption(
      new Option(
        '--prior <file>',
        'start from these weights, as "hunch train" writes them',
      ).conflicts('leaveOut'),
    )
    .option(
      '--leave-out <folds>',
      'fit the prior anew, each time without one fold of the repositories',
      wholeNumber(2, 1000),
    )
    .option('--signals <names>', 'use only these signals, separated by commas')
    .option('--without <names>', 'leave these signals out')
    .addOption(
      new Option(
        '--ablate',
        'measure every baseline, and the model with and without each signal',
      ).conflicts(['signals', 'without', 'prior', 'ranker', 'timeSeries', 'learn', 'out']),
    )
    .addOption(
      new Option('--time-series', 'cross-validate over five spans of time').conflicts('learn'),
    )
    .option(
      '--cache <folder>',
      'keep the features here between runs; empty it after changing the code',
    )
    .addHelpText('after', EXAMPLES)
    .action(async (options: EvalOptions) => {
      const { out, cases = [], prior = [], config = [] } = options;
      if (options.task !== 'tracker' && options.config !== undefined)
        throw new UserError(
          'Only --task tracker obeys a configuration. Add that, or leave out --config.',
        );
      if (options.task === 'search' && out !== undefined)
        throw new UserError('--task search has no predictions for --out. Use --json instead.');
      const write = out === undefined ? undefined : outputFile(out, cases.concat(prior, config));
      const { run } = await TASKS[options.task]();
      const {
        summary,
        text,
        predictions,
        warnings = [],
      } = await withProgress(async (progress) => run(options, progress));
      write?.(predictions.map((prediction) => `${JSON.stringify(prediction)}\n`).join(''));
      warnings.forEach(warn);
      if (options.json) printJson(summary);
      else console.log(text);
    });
}
