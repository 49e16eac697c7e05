import { type Command, Option } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { Case } from '../../mine/cases.js';
import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';
import { outputFile } from '../output-file.js';
import { printJson, warn, withProgress } from '../terminal.js';
import type { CommitModel } from '../train-commits.js';

interface Options {
  cases: string[];
  repos?: string;
  out: string;
  cache?: string;
  reranker?: boolean;
  commits?: CommitModel;
  related?: boolean;
  fixChance?: boolean;
  json?: boolean;
}

interface Trained {
  content: string | Uint8Array;
  summary: Record<string, number>;
}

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
    .action(async (options: Options) => {
      const write = outputFile(options.out, options.cases);
      const { content, summary } = await withProgress((progress) => train(options, progress));
      write(content);
      const counts = Object.entries(summary).map(([name, count]) => `${name}: ${count}`);
      if (options.json) printJson({ out: options.out, ...summary });
      else console.log(`Wrote ${options.out} (${counts.join(', ')}).`);
    });
}

async function train(options: Options, progress: Progress): Promise<Trained> {
  const { cases, repos } = options;
  if (options.related) return relatedFrom(cases, progress);
  if (repos === undefined) throw new UserError('This needs --repos DIR. See "hunch train --help".');
  if (options.fixChance) return fixChanceFrom(cases, { ...options, repos }, progress);
  if (options.commits) {
    const { trainCommitModel } = await import('../train-commits.js');
    return trainCommitModel(options.commits, { ...options, repos }, progress);
  }
  const { readCases } = await import('../../mine/cases.js');
  return (options.reranker ? rerankerFrom : priorFrom)(
    readCases(cases),
    { ...options, repos },
    progress,
  );
}

async function relatedFrom(files: string[], progress: Progress): Promise<Trained> {
  const { candidatesIn, fitRelated } = await import('../../eval/related/fit-related.js');
  const { readTrackers } = await import('../../eval/related/rows.js');
  const trackers = readTrackers(files).map((tracker) => candidatesIn(tracker, progress));
  return {
    content: `${JSON.stringify(fitRelated(trackers), null, 2)}\n`,
    summary: { trackers: trackers.length, issues: trackers.flat().length },
  };
}

async function priorFrom(
  cases: Case[],
  { repos, cache }: { repos: string; cache?: string },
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
  { repos }: { repos: string },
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

async function fixChanceFrom(
  files: string[],
  { repos, cache }: { repos: string; cache?: string },
  progress: Progress,
): Promise<Trained> {
  const { historiesOf } = await import('../../eval/tracker/priors.js');
  const { readTrackerRows, trackersOf } = await import('../../eval/tracker/rows.js');
  const { formatPrior } = await import('../../eval/prior-file.js');
  const { fitFixChancePrior } = await import('../../tracker/fix-chance/fit-prior.js');
  const trackers = trackersOf(readTrackerRows(files));
  const histories = await historiesOf(trackers, {
    repos,
    cache,
    settings: loadSettings(),
    progress,
  });
  const prior = fitFixChancePrior(histories);
  const summary = {
    repositories: trackers.length,
    issues: histories.flat().length,
    weights: Object.keys(prior.features).length,
  };
  return { content: formatPrior(prior), summary };
}
