import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Settings } from '../config/settings.js';
import { withAdvice } from '../engine/advice.js';
import { findRepository } from '../engine/find-repository.js';
import type { GitRepository } from '../git/repository.js';
import { mineTriplets } from '../rank/rerank/training/mine-triplets.js';
import { tripletsOf } from '../rank/rerank/training/triplets.js';
import { groupBy } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import { LOCAL_OWNER } from './clones.js';
import { casesFromCommits } from './from-commits.js';
import { casesFromIssues, wholeTracker } from './from-issues.js';
import { countSkip, type Harvest } from './mined.js';
import { syntheticCases } from './synthetic.js';

export interface MineOptions {
  repo: string;
  rev: string;
  from?: 'issues' | 'commits';
  /** Every issue, and not only those that were fixed. */
  all?: boolean;
  guess?: boolean;
  triplets?: boolean;
  synthetic?: boolean;
  limit: number;
}

interface Listener {
  progress: Progress;
  notify: (message: string) => void;
  /** Rows come one by one, so that those a model was paid for outlast a later failure. */
  write: (row: object) => void;
}

export interface MineSummary {
  repo: string;
  kind: 'issues' | 'tracker' | 'commits' | 'synthetic' | 'triplets';
  written: number;
  links: Record<string, number>;
  /** Of a whole tracker. */
  outcomes?: Record<string, number>;
  skipped: Record<string, number>;
}

const NEEDS_TOKEN = 'GitHub tells which fix closed an issue only to a caller with a token.';
const SHALLOW =
  'the clone is shallow, so older issues are left out. Run "git fetch --unshallow", and then this again.';

export function mine(
  options: MineOptions,
  settings: Settings,
  listener: Listener,
): Promise<MineSummary> {
  return withAdvice(settings, () => mineRows(options, settings, listener));
}

async function mineRows(
  options: MineOptions,
  settings: Settings,
  listener: Listener,
): Promise<MineSummary> {
  const { limit, all, guess = false } = options;
  const { progress, notify } = listener;
  const kind = kindOf(options, settings);
  const readsIssues = kind === 'issues' || kind === 'tracker';
  const orCommits = all ? '' : ', or use --from commits';
  if (guess && !readsIssues)
    throw new UserError('--guess is for issues. Leave it out, or use --from issues.');
  if (readsIssues && !settings.github.token)
    throw new UserError(`${NEEDS_TOKEN} Set GITHUB_TOKEN${orCommits}.`);

  progress('Opening the repository', 0, 1);
  const { repository, name, webUrl } = await findRepository(options.repo, settings);
  const repo = name ?? localName(repository);
  const source = { repository, repo, head: await repository.resolve(options.rev) };
  const summary: MineSummary = { repo, kind, written: 0, links: {}, skipped: {} };
  const write = (row: object): void => {
    listener.write(row);
    summary.written++;
  };
  const writeAll = ({ rows, skipped }: Harvest): void => {
    summary.skipped = skipped;
    for (const row of rows) {
      write(row);
      if (row.link) summary.links[row.link] = (summary.links[row.link] ?? 0) + 1;
    }
  };

  if (readsIssues) {
    if (!webUrl) {
      throw new UserError(
        `${options.repo} is no clone of a repository on ${settings.github.webUrl}. Give --repo owner/name${orCommits}.`,
      );
    }
    const mining = { repo, repository, limit, guess, settings, progress, notify };
    if (all) {
      if (repository.shallowBoundary()) notify(SHALLOW);
      const tracker = await wholeTracker(mining, options.rev);
      const byOutcome = [...groupBy(tracker.rows, ({ outcome }) => outcome)];
      summary.outcomes = Object.fromEntries(byOutcome.map(([name, rows]) => [name, rows.length]));
      writeAll(tracker);
    } else writeAll(await casesFromIssues(mining));
  } else if (kind === 'commits') {
    progress('Reading commits', 0, 1);
    writeAll(await casesFromCommits(source, limit));
  } else if (kind === 'synthetic') {
    for await (const row of syntheticCases(source, limit, settings)) {
      if (row) write(row);
      else countSkip(summary, "the model's reply was no report");
      progress('Writing reports', summary.written, limit);
    }
  } else {
    let groups = 0;
    for await (const group of mineTriplets(repository, source.head, limit)) {
      tripletsOf(group).forEach(write);
      progress('Pairing commits', ++groups, 2 * limit);
    }
  }
  return summary;
}

function kindOf(options: MineOptions, settings: Settings): MineSummary['kind'] {
  if (options.all) return 'tracker';
  if (options.triplets) return 'triplets';
  if (options.synthetic) return 'synthetic';
  return (
    options.from ?? (options.guess || isOnGitHub(options.repo, settings) ? 'issues' : 'commits')
  );
}

function isOnGitHub(spec: string, { github }: Settings): boolean {
  return (
    !existsSync(spec) && (/^\w[\w-]*\/[\w.-]+$/.test(spec) || spec.startsWith(`${github.webUrl}/`))
  );
}

/** A case needs an `owner/name`, even for a repository that was never pushed. */
function localName({ gitDirectory }: GitRepository): string {
  const folder = basename(gitDirectory) === '.git' ? dirname(gitDirectory) : gitDirectory;
  return `${LOCAL_OWNER}/${basename(folder, '.git').replace(/[^\w.-]+/g, '-') || 'repository'}`;
}
