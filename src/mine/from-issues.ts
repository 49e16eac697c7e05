import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import type { GitRepository } from '../git/repository.js';
import { adviceFor } from '../github/advice.js';
import { tokenClient } from '../github/client.js';
import { patiently } from '../github/patiently.js';
import type { GitHubRepository } from '../github/repository.js';
import type { HistoryOptions, IssueRecord } from '../github/types.js';
import { digestOf } from '../support/digest.js';
import type { Progress } from '../support/progress.js';
import { BranchHistory } from './branch-history.js';
import { openedAt } from './cases.js';
import { Checkpoint, type MinedPage } from './checkpoint.js';
import { caseOfIssue } from './issue-case.js';
import { countSkip, type Harvest, type MinedCase } from './mined.js';
import { type MinedIssue, rowOfIssue } from './tracker-row.js';

interface IssueMining {
  /** `owner/name`. */
  repo: string;
  /** A clone, which tells what existed before each fix. */
  repository: GitRepository;
  limit: number;
  guess: boolean;
  settings: Pick<Settings, 'github' | 'dataDirectory'>;
  progress: Progress;
  notify: (message: string) => void;
}

/** What a run makes of the issues that it reads. */
interface Reading<Row> {
  stage: string;
  options: Pick<HistoryOptions, 'includeOpen' | 'needsBase'>;
  /** Or the reason why the issue makes none. */
  rowOf: (issue: IssueRecord) => Promise<Row | string>;
}

/** The newest closed issues that have a fix, oldest first. A run that was stopped resumes. */
export function casesFromIssues(mining: IssueMining): Promise<Harvest> {
  return onGitHub(mining, (github) =>
    readPages(github, mining, {
      stage: 'Reading closed issues',
      options: { needsBase: true },
      rowOf: (issue) => caseOfIssue(issue, mining.repo, mining.repository),
    }),
  );
}

/** Likewise for all issues, however they ended. A `rev` of `HEAD` stands for the default branch. */
export function wholeTracker(mining: IssueMining, rev: string): Promise<Harvest<MinedIssue>> {
  const { repo, repository } = mining;
  return onGitHub(mining, async (github) => {
    const { defaultBranch, fullName } = github.info;
    const head =
      (rev === 'HEAD' && (await tipOf(repository, defaultBranch))) ||
      (await repository.resolve(rev));
    const branch = await BranchHistory.read(repository, head, fullName);
    const harvest = await readPages(github, mining, {
      stage: 'Reading issues',
      options: { includeOpen: true },
      rowOf: (issue) => rowOfIssue(issue, { repo, repository, branch }),
    });
    const ids = new Set(harvest.rows.map(({ id }) => id));
    for (const row of harvest.rows) if (!ids.has(row.duplicate_of ?? '')) row.duplicate_of = null;
    return harvest;
  });
}

/** A checkout may be on another branch, and its own copy of this one may lag. */
async function tipOf(git: GitRepository, branch: string): Promise<string | undefined> {
  return (await git.find(`refs/remotes/origin/${branch}`)) ?? git.find(`refs/heads/${branch}`);
}

async function onGitHub<T>(
  { repo, settings, notify }: IssueMining,
  work: (github: GitHubRepository) => Promise<T>,
): Promise<T> {
  const client = tokenClient(settings.github, settings.github.token);
  try {
    return await work(await patiently(() => client.repositoryByName(repo), notify));
  } catch (error) {
    throw adviceFor(error, `repository ${repo}`, true);
  }
}

async function readPages<Row extends MinedCase>(
  github: GitHubRepository,
  { repo, repository, limit, guess, settings, progress, notify }: IssueMining,
  { stage, options, rowOf }: Reading<Row>,
): Promise<Harvest<Row>> {
  const run = digestOf(
    JSON.stringify([settings.github.apiUrl, github.info.id, repo, guess, limit, options]),
  );
  const checkpoint = new Checkpoint<Row>(join(settings.dataDirectory, 'mining', `${run}.jsonl`));
  const clone = (): Promise<GitRepository> => Promise.resolve(repository);
  const reading = { guess, newestFirst: true, clone, ...options };
  const harvest: Harvest<Row> = { rows: [], skipped: {} };
  let cursor: string | undefined;
  const absorb = (page: MinedPage<Row>): void => {
    harvest.rows.push(...page.rows);
    for (const [reason, count] of Object.entries(page.skipped)) countSkip(harvest, reason, count);
    cursor = page.cursor;
  };
  checkpoint.read().forEach(absorb);

  for (let hasMore = true; hasMore && harvest.rows.length < limit;) {
    const history = await patiently(() => github.readHistory({ ...reading, cursor }), notify);
    const page: MinedPage<Row> = { rows: [], skipped: {}, cursor: history.cursor };
    for (const issue of history.issues) {
      if (harvest.rows.length + page.rows.length === limit) break;
      const result = await rowOf(issue);
      if (typeof result === 'string') countSkip(page, result);
      else page.rows.push(result);
    }
    checkpoint.add(page);
    absorb(page);
    hasMore = history.hasMore;
    const read = Object.values(harvest.skipped).reduce(
      (sum, count) => sum + count,
      harvest.rows.length,
    );
    progress(stage, Math.max(read / history.total, harvest.rows.length / limit), 1);
  }
  checkpoint.remove();
  // Two runs at once write the same pages to one checkpoint.
  const rows = [...new Map(harvest.rows.map((row) => [row.id, row])).values()];
  return { ...harvest, rows: rows.reverse().sort((a, b) => openedAt(a) - openedAt(b)) };
}
