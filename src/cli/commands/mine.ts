import { type Command, Option } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { MineOptions, MineSummary } from '../../mine/mine.js';
import { UserError } from '../../support/errors.js';
import { wholeNumber } from '../arguments.js';
import { outputFile } from '../output-file.js';
import { addRepositoryOptions } from '../repository-options.js';
import { printJson, warn, withProgress } from '../terminal.js';

type Options = Omit<MineOptions, 'repo'> & { repo?: string; out?: string; json?: boolean };

const EXAMPLES = `
Examples:
  GITHUB_TOKEN=… hunch mine --repo pallets/flask --out cases.jsonl
  hunch mine --out cases.jsonl     # this clone's commits, with no token
  hunch eval --cases cases.jsonl --repos repos`;

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description("Write a repository's past issues and their fixes as cases for eval and train.")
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
      'stop after this many issues or commits, newest first',
      wholeNumber(1, 100_000),
      500,
    )
    .option('--out <file>', 'where to write the JSON lines (default: standard output)')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run({ repo = '.', out, json, ...options }: Options): Promise<void> {
  const settings = loadSettings();
  const toFile = out === undefined ? undefined : outputFile(out);
  const rows: object[] = [];
  const write = (row: object): void => {
    if (toFile) toFile(`${JSON.stringify(row)}\n`);
    else if (json) rows.push(row);
    else console.log(JSON.stringify(row));
  };
  const { mine } = await import('../../mine/mine.js');
  const summary = await withProgress((progress) =>
    mine({ repo, ...options }, settings, { progress, write, notify: warn }),
  );
  if (summary.written === 0) throw new UserError(whyNone(summary, options.guess));
  if (json) printJson(toFile ? summary : { ...summary, rows });
  else console.error(describe(summary));
}

function counts(byName: Record<string, number>): string {
  return Object.entries(byName)
    .map(([name, count]) => `${name} ${count}`)
    .join('; ');
}

function describe({ repo, kind, written, links, skipped }: MineSummary): string {
  const noun = `${kind === 'triplets' ? 'triplet' : 'case'}${written === 1 ? '' : 's'}`;
  return [
    `Wrote ${written} ${noun} from the ${kind === 'issues' ? 'issues' : 'commits'} of ${repo}.`,
    counts(links) && `Links: ${counts(links)}.`,
    counts(skipped) && `Skipped: ${counts(skipped)}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

function whyNone({ repo, kind, skipped }: MineSummary, guessed = false): string {
  const detail = counts(skipped) && ` (${counts(skipped)})`;
  return kind === 'issues'
    ? `No closed issue of ${repo} makes a case${detail}. Try ${guessed ? '' : '--guess or '}--from commits.`
    : `No commit of ${repo} is of use${detail}. Fetch more history, with "git fetch --unshallow" in a shallow clone.`;
}
