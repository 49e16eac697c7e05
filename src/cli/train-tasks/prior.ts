import { solvedIn } from '../../eval/files/left-out.js';
import { observeCases } from '../../eval/files/observe.js';
import { formatPrior } from '../../eval/prior-file.js';
import { fitPrior } from '../../learn/fit-prior.js';
import { readCases } from '../../mine/cases.js';
import { warn } from '../terminal.js';
import { codeOptions, type TrainTask } from './task.js';

export const run: TrainTask = async (options, progress) => {
  const code = codeOptions(options, progress);
  const cases = readCases(options.cases);
  const tracks = await observeCases(cases, ['learning'], code);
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
};
