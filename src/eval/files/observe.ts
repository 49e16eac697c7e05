import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Settings } from '../../config/settings.js';
import type { Prior } from '../../rank/prior.js';
import { groupBy, sumOf } from '../../support/collections.js';
import { digestOf } from '../../support/digest.js';
import { UserError } from '../../support/errors.js';
import { packagedFile } from '../../support/package.js';
import type { Progress } from '../../support/progress.js';
import { type Case, openedAt } from '../../mine/cases.js';
import { folderNameOf, repositoryIn } from '../../mine/clones.js';
import { hasTwoSpellings, spelledAsIn } from '../../git/spelling.js';
import { FeatureCache } from '../feature-cache.js';
import type { Observation, Observations, View } from './observation.js';
import type { ObserveRequest } from './observe-repository.js';
import type { WorkerMessage } from './observe-worker.js';

export interface ObserveOptions {
  /** Holds each repository as `<owner>__<name>`. */
  repos: string;
  /** Where observations are kept between runs. */
  cache?: string;
  settings: Settings;
  /** The shipped one if absent. */
  prior?: Prior;
  progress?: Progress;
}

/** One repository's cases in time order, with what was observed of them. */
export interface Track {
  repo: string;
  cases: Case[];
  observations: Observations;
}

const MAX_THREADS = 4;

/** Observes the cases through each view, one repository to a thread. */
export async function observeCases(
  cases: readonly Case[],
  views: View[],
  options: ObserveOptions,
): Promise<Track[]> {
  const cache = new FeatureCache<Observation[]>(options.cache);
  const tracks = [...groupBy(cases, ({ repo }) => repo)].map(([repo, own]): Track => ({
    repo,
    cases: own.sort((a, b) => openedAt(a) - openedAt(b)),
    observations: {},
  }));
  const waiting: [Track, ObserveRequest][] = [];
  for (const track of tracks) {
    for (const [at, item] of track.cases.entries()) {
      if (!hasTwoSpellings(item)) continue;
      const repository = await repositoryIn(options.repos, track.repo, options.settings);
      track.cases[at] = await spelledAsIn(repository, item);
    }
    for (const view of views) {
      const kept = cache.load(...cacheKey(track, view, options));
      if (kept) track.observations[view] = kept;
    }
    const missing = views.filter((view) => !track.observations[view]);
    if (missing.length > 0) waiting.push([track, await taskFor(track, missing, options)]);
  }
  waiting.sort(([a], [b]) => a.cases.length - b.cases.length);

  const total = sumOf(waiting, ([track]) => track.cases.length);
  let done = 0;
  const threads = Math.min(availableParallelism(), MAX_THREADS, waiting.length);
  const workers = Array.from(
    { length: threads },
    () => new Worker(packagedFile('dist/eval/files/observe-worker.js')),
  );
  const work = async (worker: Worker): Promise<void> => {
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [track, task] = next;
      Object.assign(
        track.observations,
        await runOn(worker, task, () => options.progress?.('Replaying cases', ++done, total)),
      );
      for (const view of task.views)
        cache.save(...cacheKey(track, view, options), track.observations[view]!);
    }
  };
  try {
    await Promise.all(workers.map(work));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return tracks;
}

function runOn(worker: Worker, task: ObserveRequest, onCase: () => void): Promise<Observations> {
  return new Promise((resolve, reject) => {
    worker.removeAllListeners('message').removeAllListeners('error').on('error', reject);
    worker.on('message', (message: WorkerMessage) => {
      if (message === 'case') onCase();
      else if ('observations' in message) resolve(message.observations);
      else reject(new (message.isExpected ? UserError : Error)(String(message.error)));
    });
    worker.postMessage(task);
  });
}

async function taskFor(
  { repo, cases }: Track,
  views: View[],
  { repos, settings, prior }: ObserveOptions,
): Promise<ObserveRequest> {
  const { gitDirectory } = await repositoryIn(repos, repo, settings);
  const workDirectory = join(
    settings.dataDirectory,
    'replays',
    `${folderNameOf(repo)}-${digestOf(gitDirectory)}`,
  );
  return { cases, views, gitDirectory, workDirectory, settings, prior };
}

function cacheKey(
  { repo, cases }: Track,
  view: View,
  { settings, prior }: ObserveOptions,
): [string, unknown[]] {
  return [`${folderNameOf(repo)}.${view}`, [cases, settings.models, prior]];
}
