import { Caches } from './cache/caches.js';
import { noteDeletedComment, obeyCommand } from './commands.js';
import type { JobContext, JobDependencies } from './dependencies.js';
import { forgetInstallation, forgetIssue, forgetRepository } from './forget.js';
import type { Job, RepositoryJob, RepositoryRef } from './job.js';
import { allowingForLag } from './lag.js';
import { importHistory } from './learning/import.js';
import { learn, learnFromPull } from './learning/learn.js';
import { catchUp, findDeleted, reconcile, redeliver } from './reconcile.js';
import { ServedRepository } from './served-repository.js';
import { install, sync } from './sync.js';
import { refresh, triage } from './triage.js';

/** No one waits for these, and their calls grow with the tracker. */
const BACKGROUND_KINDS: Job['kind'][] = ['import', 'catch-up', 'find-deleted', 'learn', 'merged'];

/** Runs jobs on one thread. Jobs of different lanes may run at once, and any job may run twice. */
export class JobRunner {
  private readonly caches: Caches;

  constructor(private readonly dependencies: JobDependencies) {
    this.caches = new Caches(dependencies.cacheDirectory, dependencies.cacheBytes);
  }

  get cachedBytes(): number {
    return this.caches.memoryBytes;
  }

  /** Throws GitHub's errors as they are: whether to wait, to try again or to stop is the queue's call. */
  run(job: Job, log: JobContext['log']): Promise<void> {
    const context = { ...this.dependencies, caches: this.caches, log };
    if (BACKGROUND_KINDS.includes(job.kind))
      context.github = (id) => this.dependencies.github(id).inBackground();
    if ('repository' in job) return runInRepository(context, job);
    if (job.kind === 'reconcile') return reconcile(context);
    if (job.kind === 'redeliver') return redeliver(context, job.since);
    return job.kind === 'install'
      ? install(context, job)
      : forgetInstallation(context, job.installationId);
  }

  /** The repository as a job would see it, for work that is not one. */
  open(repository: RepositoryRef, log: JobContext['log']): Promise<ServedRepository | undefined> {
    const context = { ...this.dependencies, caches: this.caches, log };
    return ServedRepository.open(context, { kind: 'catch-up', repository });
  }

  /** Clears this machine's caches of what is no longer needed. */
  sweep(): Promise<void> {
    return this.caches.sweep(this.dependencies.facts);
  }

  close(): void {
    this.caches.close();
  }
}

async function runInRepository(context: JobContext, job: RepositoryJob): Promise<void> {
  const { id } = job.repository;
  const served = async (work: (repository: ServedRepository) => Promise<void>): Promise<void> => {
    const repository = await ServedRepository.open(context, job);
    if (repository) await allowingForLag(context, job, () => work(repository));
  };
  if (job.kind === 'triage' || job.kind === 'command')
    context.github(job.repository.installationId).throwIfWritingTooFast();
  switch (job.kind) {
    case 'sync':
      return served(sync);
    case 'triage':
      return served((repository) => triage(repository, job.issue));
    case 'refresh':
      return served((repository) => refresh(repository, job.issue));
    case 'command':
      return served((repository) => obeyCommand(repository, job.issue, job.commentId));
    case 'comment-deleted':
      return noteDeletedComment(context, id, job.issue, job.commentId);
    case 'learn':
      return served((repository) => learn(repository, job.issue));
    case 'merged':
      return served((repository) => learnFromPull(repository, job.pull));
    case 'import':
      return served(importHistory);
    case 'catch-up':
      return served(catchUp);
    case 'find-deleted':
      return served(findDeleted);
    case 'forget-issue':
      return forgetIssue(context, id, job.issue);
    case 'forget-repository':
      return forgetRepository(context, job.repository);
  }
}
