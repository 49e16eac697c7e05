import { type Command, Option } from 'commander';
import { loadSettings } from '../../config/settings.js';
import { withEngines } from '../../engine/engine.js';
import { searchAll } from '../../engine/search.js';
import { formatOutcome } from '../../search/format.js';
import { searchableText } from '../../search/query.js';
import type { SearchOptions } from '../../search/search.js';
import { LEVELS, MAX_RESULTS } from '../../search/types.js';
import { UserError } from '../../support/errors.js';
import { wholeNumber } from '../arguments.js';
import { WORKTREE_OPTION } from '../repository-options.js';
import { printJson, warn, withProgress } from '../terminal.js';

interface Options extends SearchOptions {
  repo?: string[];
  rev: string;
  worktree?: boolean;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  hunch search "retry with backoff"
  hunch search "expiry" --path src/auth --worktree
  hunch search "session cookie" --repo ../flask ../django --level file --diverse
  hunch search "date formatting" --repo ~/code/* --level repo`;

export function define(command: Command): void {
  command
    .description('Search the functions or files of repositories, or find a repository by concept.')
    .argument('[query...]', 'words or names to search for')
    .option('--repo <repository...>', 'local paths, owner/name or git URLs (default: ".")')
    .option('--rev <revision>', 'the branch, tag or commit to read in each', 'HEAD')
    .option(...WORKTREE_OPTION)
    .option('--path <pattern>', 'search only this folder, file or glob')
    .addOption(new Option('--level <level>', 'what to find').choices(LEVELS).default('function'))
    .option('--top <count>', 'how many results to list', wholeNumber(1, MAX_RESULTS), 10)
    .option('--diverse', 'spread the results over repositories, folders and files')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(words: string[], options: Options): Promise<void> {
  const { repo: repos = ['.'] } = options;
  if (words.length === 0)
    throw new UserError('There is no query. Give it first: hunch search "parse header" --repo R.');
  const query = words.join(' ');
  searchableText(query);
  const settings = loadSettings();
  const { warnings, ...outcome } = await withProgress((progress) =>
    withEngines(repos, settings, (engines) => searchAll(engines, query, { ...options, progress })),
  );
  warnings.forEach(warn);
  if (options.json) printJson(outcome);
  else console.log(formatOutcome(outcome, { colour: wantsColour(), showsRepo: repos.length > 1 }));
}

function wantsColour(): boolean {
  const { FORCE_COLOR } = process.env;
  return FORCE_COLOR === undefined
    ? process.stdout.isTTY === true && process.stdout.hasColors()
    : FORCE_COLOR !== '0';
}
