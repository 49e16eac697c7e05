import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { Case } from '../../mine/cases.js';
import type { Progress } from '../../support/progress.js';
import { outputFile } from '../output-file.js';
import { printJson, warn, withProgress } from '../terminal.js';

interface Options {
  cases: string[];
  repos: string;
  out: string;
  cache?: string;
  reranker?: boolean;
  json?: boolean;
}

interface Trained {
  content: string | Uint8Array;
  summary: Record<string, number>;
}

const EXAMPLES = `
Examples:
  hunch train --cases train/*.jsonl --repos clones --out prior.json
  hunch train --reranker --cases train/*.jsonl --repos clones --out reranker.bin`;

export function define(command: Command): void {
  command
    .description('Fit the weights that every repository starts from.')
    .requiredOption('--cases <file...>', 'JSON lines, as "hunch mine" writes them')
    .requiredOption(
      '--repos <folder>',
      'holds each repository as <owner>__<name>; an absent one is cloned',
    )
    .requiredOption('--out <file>', 'where to write the result')
    .option('--cache <folder>', 'keep the features here between runs, as for "hunch eval"')
    .option(
      '--reranker',
      "train the built-in reranker instead, on the commits of the cases' repositories",
    )
    .addHelpText('after', EXAMPLES)
    .action(async (options: Options) => {
      const write = outputFile(options.out, options.cases);
      const { readCases } = await import('../../mine/cases.js');
      const train = options.reranker ? rerankerFrom : priorFrom;
      const { content, summary } = await withProgress((progress) =>
        train(readCases(options.cases), options, progress),
      );
      write(content);
      const counts = Object.entries(summary).map(([name, count]) => `${name}: ${count}`);
      if (options.json) printJson({ out: options.out, ...summary });
      else console.log(`Wrote ${options.out} (${counts.join(', ')}).`);
    });
}

async function priorFrom(
  cases: Case[],
  { repos, cache }: Options,
  progress: Progress,
): Promise<Trained> {
  const { observeCases } = await import('../../eval/files/observe.js');
  const { solvedIn } = await import('../../eval/files/left-out.js');
  const { formatPrior } = await import('../../eval/prior-file.js');
  const { fitPrior } = await import('../../learn/fit-prior.js');
  const tracks = await observeCases(cases, ['learning'], {
    repos,
    cache,
    settings: loadSettings(),
    progress,
  });
  const solved = solvedIn(tracks);
  if (solved.length < cases.length)
    warn(`${cases.length - solved.length} of the cases are left out: their commits are missing.`);
  progress('Fitting', 0, 1);
  const prior = fitPrior(solved);
  const summary = {
    repositories: tracks.length,
    cases: solved.length,
    weights: Object.keys(prior.weights).length,
  };
  return { content: formatPrior(prior), summary };
}

async function rerankerFrom(
  cases: Case[],
  { repos }: Options,
  progress: Progress,
): Promise<Trained> {
  const { repositoryIn } = await import('../../mine/clones.js');
  const { trainReranker } = await import('../../rank/rerank/training/train-reranker.js');
  const repositories = [];
  for (const name of new Set(cases.map(({ repo }) => repo))) {
    repositories.push({ name, repository: await repositoryIn(repos, name, loadSettings()) });
  }
  const { model, queries } = await trainReranker(repositories, progress);
  return { content: model, summary: { repositories: repositories.length, ...queries } };
}
