import { type Command, Option } from 'commander';
import { loadSettings, type Settings } from '../../config/settings.js';
import { rankIssue } from '../../rank/rank-issue.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import type { IssueToRank, Ranking } from '../../rank/types.js';
import { UserError } from '../../support/errors.js';
import { readTextFile } from '../../text/read-file.js';
import { wholeNumber } from '../arguments.js';
import { formatRanking } from '../ranking-table.js';
import { addRepositoryOptions, type RepositoryOptions, withCorpus } from '../repository-options.js';
import { printJson, warn } from '../terminal.js';

interface Options extends RepositoryOptions {
  title?: string;
  body?: string;
  bodyFile?: string;
  author?: string;
  issue?: string;
  top: number;
  json?: boolean;
  markdown?: boolean;
  explain?: boolean;
}

const EXAMPLES = `
Examples:
  hunch rank --title "Crash on an empty config file"
  hunch rank --repo ../flask --rev 2.3.0 --title "Session is lost" --body-file issue.md --explain
  hunch rank --issue pallets/flask#5004 --markdown`;

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description('Rank the files most likely to need the fix for an issue.')
    .option('--title <text>', "the issue's title")
    .addOption(new Option('--body <text>', "the issue's body").conflicts('bodyFile'))
    .option('--body-file <file>', 'read the body from a file, or from standard input with -')
    .option('--author <login>', 'who opened the issue')
    .addOption(
      new Option(
        '--issue <owner/name#N>',
        'read the issue from GitHub, with GITHUB_TOKEN if it is set',
      ).conflicts(['title', 'body', 'bodyFile', 'author']),
    )
    .option('--top <count>', 'how many files to list', wholeNumber(1, 1000), 10)
    .addOption(
      new Option('--markdown', 'print the comment that the App would post').conflicts('json'),
    )
    .addOption(
      new Option('--explain', "print each signal's share of each score").conflicts('markdown'),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(options: Options): Promise<void> {
  const settings = loadSettings();
  const issue = await readIssue(options, settings);
  const rerankers = await createRerankers(settings);
  const where = { repo: options.repo ?? issue.repo, rev: options.rev };
  const { ranking, webUrl } = await withCorpus(
    where,
    settings,
    async ({ corpus, name, webUrl }) => ({
      ranking: await rankIssue(
        corpus.snapshot(),
        { repo: name, ...issue },
        { top: options.top, rerankers },
      ),
      webUrl,
    }),
  );
  ranking.warnings.forEach(warn);
  if (options.json) {
    const { commit, confidence } = ranking;
    const files = ranking.files.map(({ shares, ...file }) =>
      options.explain ? { ...file, shares } : file,
    );
    printJson({ commit, confidence, files });
  } else {
    console.log(
      options.markdown
        ? await commentFor(ranking, options.top, webUrl)
        : formatRanking(ranking, options.explain),
    );
  }
}

async function readIssue(
  { issue, title, body, bodyFile, author }: Options,
  settings: Settings,
): Promise<IssueToRank> {
  if (issue !== undefined) {
    const { fetchIssue } = await import('../../github/fetch-issue.js');
    const fetched = await fetchIssue(issue, settings.github);
    const { title, body, author } = fetched.issue;
    return { title, body, author: author?.login, repo: fetched.repository.fullName };
  }
  const text = bodyFile === undefined ? body : readTextFile(bodyFile);
  if (title === undefined || `${title}${text ?? ''}`.trim() === '') {
    throw new UserError('There is no issue to rank. Give --title "…", or --issue owner/name#N.');
  }
  return { title, body: text, author };
}

async function commentFor(ranking: Ranking, top: number, repositoryUrl?: string): Promise<string> {
  const [{ DEFAULT_CONFIG }, { decide }, { renderComment }] = await Promise.all([
    import('../../config/repo/options.js'),
    import('../../triage/decide.js'),
    import('../../triage/comment/render.js'),
  ]);
  const { comment } = decide({
    config: { ...DEFAULT_CONFIG, max_files: top },
    ranking,
    repositoryUrl,
    requested: true,
  });
  return comment ? renderComment(comment) : '';
}
