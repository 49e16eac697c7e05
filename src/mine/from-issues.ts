import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import type { GitRepository } from '../git/repository.js';
import { adviceFor } from '../github/advice.js';
import { tokenClient } from '../github/client.js';
import type { GitHubRepository } from '../github/repository.js';
import { digestOf } from '../support/digest.js';
import type { Progress } from '../support/progress.js';
import { openedAt } from './cases.js';
import { Checkpoint, type MinedPage } from './checkpoint.js';
import { caseOfIssue } from './issue-case.js';
import { countSkip, type Harvest } from './mined.js';
import { patiently } from '../github/patiently.js';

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

/** The newest closed issues that have a fix, oldest first. A run that was stopped resumes. */
export async function casesFromIssues(mining: IssueMining): Promise<Harvest> {
  const { repo, settings, notify } = mining;
  const client = tokenClient(settings.github, settings.github.token);
  try {
    return await readPages(await patiently(() => client.repositoryByName(repo), notify), mining);
  } catch (error) {
    throw adviceFor(error, `repository ${repo}`, true);
  }
}

async function readPages(github: GitHubRepository, mining: IssueMining): Promise<Harvest> {
  const { repo, repository, limit, guess, settings, progress, notify } = mining;
  const run = digestOf(
    JSON.stringify([settings.github.apiUrl, github.info.id, repo, guess, limit]),
  );
  const checkpoint = new Checkpoint(join(settings.dataDirectory, 'mining', `${run}.jsonl`));
  const clone = (): Promise<GitRepository> => Promise.resolve(repository);
  const reading = { guess, newestFirst: true, clone, needsBase: true };
  const harvest: Harvest = { rows: [], skipped: {} };
  let cursor: string | undefined;
  const absorb = (page: MinedPage): void => {
    harvest.rows.push(...page.rows);
    for (const [reason, count] of Object.entries(page.skipped)) countSkip(harvest, reason, count);
    cursor = page.cursor;
  };
  checkpoint.read().forEach(absorb);

  for (let hasMore = true; hasMore && harvest.rows.length < limit;) {
    const history = await patiently(() => github.readHistory({ ...reading, cursor }), notify);
    const page: MinedPage = { rows: [], skipped: {}, cursor: history.cursor };
    for (const issue of history.issues) {
      if (harvest.rows.length + page.rows.length === limit) break;
      const result = await caseOfIssue(issue, repo, repository);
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
    progress(
      'Reading closed issues',
      Math.max(read / history.total, harvest.rows.length / limit),
      1,
    );
  }
  checkpoint.remove();
  // Two runs at once write the same pages to one checkpoint.
  const rows = [...new Map(harvest.rows.map((row) => [row.id, row])).values()];
  return { ...harvest, rows: rows.reverse().sort((a, b) => openedAt(a) - openedAt(b)) };
}
