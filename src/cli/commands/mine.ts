import { type Command, Option } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { MineOptions, MineSummary } from '../../mine/mine.js';
import { UserError } from '../../support/errors.js';
import { wholeNumber } from '../arguments.js';
import { outputFile } from '../output-file.js';
import { addRepositoryOptions } from '../repository-options.js';
import { printJson, warn, withProgress } from '../terminal.js';

type Options = Omit<MineOptions, 'repo' | 'limit'> & {
  repo?: string;
  limit?: number;
  out?: string;
  json?: boolean;
};

const DEFAULT_LIMIT = 500;
const EXAMPLES = `
Examples:
  GITHUB_TOKEN=… hunch mine --repo pallets/flask --all --out issues.jsonl
  hunch eval --task tracker --cases issues.jsonl --repos repos
  GITHUB_TOKEN=… hunch mine --repo pallets/flask --out cases.jsonl
  hunch mine --out cases.jsonl     # this clone's commits, with no token
  hunch eval --cases cases.jsonl --repos repos`;

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description("Write a repository's past issues and their fixes as cases for eval and train.")
    .addOption(
      new Option(
        '--all',
        'write every issue and how it ended, for "eval --task tracker"',
      ).conflicts(['from', 'synthetic', 'triplets']),
    )
    .addOption(
      new Option(
        '--from <source>',
        'what to make cases of (default: issues for a repository on GitHub, commits for a path)',
      ).choices(['issues', 'commits']),
    )
    .option('--guess', 'also guess the fixes of issues that have no link')
    .addOption(
      new Option('--synthetic', 'have an LLM rewrite commit messages as problem reports').conflicts(
        ['from', 'guess'],
      ),
    )
    .addOption(
      new Option('--triplets', 'write training triplets for a reranker, and no cases').conflicts([
        'from',
        'guess',
        'synthetic',
      ]),
    )
    .option(
      '--limit <count>',
      `stop after this many issues or commits, newest first (default: ${DEFAULT_LIMIT}, or none with --all)`,
      wholeNumber(1, 100_000),
    )
    .option('--out <file>', 'where to write the JSON lines (default: standard output)')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run({ repo = '.', out, json, ...options }: Options): Promise<void> {
  const settings = loadSettings();
  const toFile = out === undefined ? undefined : outputFile(out);
  const limit = options.limit ?? (options.all ? Infinity : DEFAULT_LIMIT);
  const rows: object[] = [];
  const write = (row: object): void => {
    if (toFile) toFile(`${JSON.stringify(row)}\n`);
    else if (json) rows.push(row);
    else console.log(JSON.stringify(row));
  };
  const { mine } = await import('../../mine/mine.js');
  const summary = await withProgress((progress) =>
    mine({ repo, ...options, limit }, settings, { progress, write, notify: warn }),
  );
  if (summary.written === 0) throw new UserError(whyNone(summary, options.guess));
  if (json) printJson(toFile ? summary : { ...summary, rows });
  else console.error(describe(summary));
}

const NOUNS: Partial<Record<MineSummary['kind'], string>> = {
  triplets: 'triplet',
  tracker: 'issue',
};

function counts(byName: Record<string, number>): string {
  return Object.entries(byName)
    .map(([name, count]) => `${name} ${count}`)
    .join('; ');
}

function describe({ repo, kind, written, links, outcomes = {}, skipped }: MineSummary): string {
  const noun = `${NOUNS[kind] ?? 'case'}${written === 1 ? '' : 's'}`;
  const source = kind === 'issues' || kind === 'tracker' ? kind : 'commits';
  return [
    `Wrote ${written} ${noun} from the ${source} of ${repo}.`,
    counts(outcomes) && `Outcomes: ${counts(outcomes)}.`,
    counts(links) && `Links: ${counts(links)}.`,
    counts(skipped) && `Skipped: ${counts(skipped)}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

function whyNone({ repo, kind, skipped }: MineSummary, guessed = false): string {
  const detail = counts(skipped) && ` (${counts(skipped)})`;
  if (kind === 'tracker')
    return `${repo} has no issue to write${detail}. Leave out --all, and use --from commits.`;
  return kind === 'issues'
    ? `No closed issue of ${repo} makes a case${detail}. Try ${guessed ? '' : '--guess or '}--from commits.`
    : `No commit of ${repo} is of use${detail}. Fetch more history, with "git fetch --unshallow" in a shallow clone.`;
}
