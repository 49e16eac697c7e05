/**
 * A job names what may have changed and carries no issue text. It reads the present state from
 * GitHub when it runs, so repeated and out-of-order deliveries all come to the same result.
 */
export type Job = AppJob | InstallationJob | RepositoryJob;

type AppJob = { kind: 'reconcile' } | { kind: 'redeliver'; since: number };

export interface InstallationJob {
  /** `install` lists the installation's repositories; `uninstall` deletes all that it had. */
  kind: 'install' | 'uninstall';
  installationId: number;
  /** When an installation was made, if Hunch heard of it only later. */
  since?: number;
}

export interface RepositoryRef {
  id: number;
  installationId: number;
  /** `owner/name` when the job was made. */
  fullName: string;
}

/** What to do in a repository. */
export type RepositoryTask =
  | { kind: 'sync' | 'import' | 'catch-up' | 'find-deleted' | 'forget-repository' }
  | { kind: 'triage' | 'refresh' | 'learn' | 'forget-issue'; issue: number }
  | { kind: 'command' | 'comment-deleted'; issue: number; commentId: number }
  | { kind: 'merged'; pull: number };

export type RepositoryJob = RepositoryTask & {
  repository: RepositoryRef;
  /** How often GitHub has not shown the job's subject. */
  misses?: number;
};

export interface Scheduling {
  /** A job that is still waiting makes another with the same key needless. A running one does not. */
  key: string;
  /** Jobs of one lane must run one at a time, across all workers. */
  lane: string;
  /** Lower runs first. */
  priority: number;
}

const PRIORITIES: Record<Job['kind'], number> = {
  'comment-deleted': 0,
  'forget-issue': 0,
  'forget-repository': 0,
  uninstall: 0,
  triage: 1,
  command: 1,
  refresh: 1,
  install: 2,
  merged: 2,
  learn: 2,
  sync: 3,
  reconcile: 4,
  redeliver: 4,
  'catch-up': 4,
  'find-deleted': 4,
  import: 5,
};

export function schedulingOf(job: Job): Scheduling {
  const priority = PRIORITIES[job.kind];
  // Of two redeliveries the older is kept, and it covers the newer.
  if (job.kind === 'reconcile' || job.kind === 'redeliver')
    return { key: job.kind, lane: job.kind, priority };
  if (!('repository' in job)) {
    const { kind, installationId, since = 0 } = job;
    return {
      key: `${kind}:${installationId}:${since}`,
      lane: `installation:${installationId}`,
      priority,
    };
  }
  const { kind, repository, ...subject } = job;
  const numbers = Object.entries<number>(subject).sort().flat();
  const key = [kind, repository.installationId, repository.id, ...numbers].join(':');
  const isBackground = kind === 'import' || kind === 'catch-up' || kind === 'find-deleted';
  return { key, lane: `${isBackground ? 'history' : 'repository'}:${repository.id}`, priority };
}
