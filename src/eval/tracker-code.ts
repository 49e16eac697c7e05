import type { Settings } from '../config/settings.js';
import { type Engine, withEngines } from '../engine/engine.js';
import type { GitRepository } from '../git/repository.js';
import { folderNameOf, repositoryIn } from '../mine/clones.js';
import type { Progress } from '../support/progress.js';
import { FeatureCache } from './feature-cache.js';
import type { WholeTracker } from './tracker/rows.js';

export interface TrackerCodeOptions {
  /** Holds each repository as `<owner>__<name>`. */
  repos: string;
  /** Where results are kept between runs. */
  cache?: string;
  settings: Settings;
  progress?: Progress;
}

export interface TrackerCode {
  engine: Engine;
  repository: GitRepository;
  /** The newest commit of the branch on which the issues were opened. */
  tip: string;
}

/** Runs `work` on each tracker in turn, with its repository open. */
export async function mapTrackers<T>(
  task: string,
  trackers: readonly WholeTracker[],
  { repos, cache, settings }: TrackerCodeOptions,
  work: (tracker: WholeTracker, code: TrackerCode) => Promise<T[]>,
): Promise<T[]> {
  const results: T[][] = [];
  const kept = new FeatureCache<T[]>(cache);
  for (const tracker of trackers) {
    const name = `${folderNameOf(tracker.repo)}.${task}`;
    const inputs = [tracker.issues, settings.models];
    const known = kept.load(name, inputs);
    if (known) {
      results.push(known);
      continue;
    }
    const repository = await repositoryIn(repos, tracker.repo, settings);
    const tip = await tipOf(repository, tracker);
    results.push(
      await withEngines([repository.gitDirectory], settings, ([engine]) =>
        work(tracker, { engine: engine!, repository, tip }),
      ),
    );
    kept.save(name, inputs, results.at(-1)!);
  }
  return results.flat();
}

/** A copy's `HEAD` may be another branch, which only merges the main one. */
async function tipOf(repository: GitRepository, { issues }: WholeTracker): Promise<string> {
  const base = await repository.find(issues.at(-1)!.row.base_commit);
  for (const name of ['HEAD', 'main', 'master']) {
    const tip = await repository.find(name);
    if (!tip || !base) continue;
    const line = await repository.run(['rev-list', '--first-parent', tip, '--']);
    if (line.includes(base)) return tip;
  }
  return repository.resolve('HEAD');
}

/** For each case, a model fitted on the other repositories. With no other, there is none. */
export function leftOutModels<Case extends { repo: string }, Model>(
  cases: readonly Case[],
  fit: (others: Case[]) => Model,
): Map<string, Model> {
  const repos = [...new Set(cases.map(({ repo }) => repo))];
  if (repos.length < 2) return new Map();
  return new Map(repos.map((repo) => [repo, fit(cases.filter((other) => other.repo !== repo))]));
}
