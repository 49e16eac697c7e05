import type { Embedder } from '../embed/embedder.js';
import type { GitHubApp } from '../github/app.js';
import type { GitHubClient } from '../github/client.js';
import type { Reranker } from '../rank/rerank/reranker.js';
import type { Facts } from '../state/facts/facts.js';
import type { Log } from '../support/log.js';
import type { Caches } from './cache/caches.js';
import type { Job } from './job.js';

export interface JobDependencies {
  facts: Facts;
  github: (installationId: number) => GitHubClient;
  /** Only `reconcile` and `redeliver` need it, so a plain token can run every other job. */
  app?: Pick<GitHubApp, 'listInstallations' | 'getInstallation' | 'redeliverMissed'>;
  enqueue: (job: Job, options?: { delayMs?: number }) => Promise<void>;
  cacheDirectory: string;
  /** How much memory idle corpora and models may hold. */
  cacheBytes: number;
  /** If false, a job that needs a clone, a cold index, training or a replay throws `NeedsIndexer` instead. */
  buildsIndexes?: boolean;
  /** Each repository's own, learned one if absent. */
  embedder?: Embedder;
  rerankers?: Reranker[];
  /** Other workflows write under the same login, and the state may not be saved. */
  isWorkflow?: boolean;
  /** Every account is served if absent. */
  isServed?: (account: string) => boolean;
}

export interface JobContext extends JobDependencies {
  caches: Caches;
  log: Pick<Log, 'info' | 'warn'>;
}
