import { type Command, Option } from 'commander';
import { outputFile } from '../output-file.js';
import { printJson, withProgress } from '../terminal.js';
import type { TrainOptions, TrainTask } from '../train-tasks/task.js';

const EXAMPLES = `
Examples:
  hunch train --cases train/*.jsonl --repos clones --out prior.json
  hunch train --reranker --cases train/*.jsonl --repos clones --out reranker.bin
  hunch train --fix-chance --cases trackers/*.jsonl --repos clones --out fix-chance.json
  hunch train --related --cases tracker.jsonl --out related.json`;

export function define(command: Command): void {
  command
    .description('Fit the weights that every repository starts from.')
    .requiredOption('--cases <file...>', 'JSON lines, as "hunch mine" writes them')
    .option('--repos <folder>', 'holds each repository as <owner>__<name>; an absent one is cloned')
    .requiredOption('--out <file>', 'where to write the result')
    .option('--cache <folder>', 'keep the features here between runs, as for "hunch eval"')
    .option(
      '--reranker',
      "train the built-in reranker instead, on the commits of the cases' repositories",
    )
    .addOption(
      new Option(
        '--related',
        'fit the weights of related issues instead, on known duplicates',
      ).conflicts(['reranker', 'repos', 'cache']),
    )
    .addOption(
      new Option(
        '--fix-chance',
        'fit the fix chance instead, on whole trackers from "hunch mine --all"',
      ).conflicts(['reranker', 'related']),
    )
    .addOption(
      new Option('--commits <model>', 'fit one of the models about commits instead')
        .choices(['suspects', 'fixed', 'range'])
        .conflicts(['reranker', 'related', 'fixChance']),
    )
    .addHelpText('after', EXAMPLES)
    .action(async (options: TrainOptions) => {
      const write = outputFile(options.out, options.cases);
      const { run } = await taskFor(options);
      const { content, summary } = await withProgress(async (progress) => run(options, progress));
      write(content);
      const counts = Object.entries(summary).map(([name, count]) => `${name}: ${count}`);
      if (options.json) printJson({ out: options.out, ...summary });
      else console.log(`Wrote ${options.out} (${counts.join(', ')}).`);
    });
}

/** Each loads only when it is chosen. */
function taskFor(options: TrainOptions): Promise<{ run: TrainTask }> {
  if (options.related) return import('../train-tasks/related.js');
  if (options.fixChance) return import('../train-tasks/fix-chance.js');
  if (options.commits) return import('../train-tasks/commits.js');
  if (options.reranker) return import('../train-tasks/reranker.js');
  return import('../train-tasks/prior.js');
}
