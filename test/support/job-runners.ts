import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { GitHubApp } from '../../src/github/app.js';
import type { JobDependencies } from '../../src/jobs/dependencies.js';
import type { Job, RepositoryTask } from '../../src/jobs/job.js';
import { JobRunner } from '../../src/jobs/runner.js';
import type { StateLocation } from '../../src/state/database/location.js';
import { Facts } from '../../src/state/facts/facts.js';
import { temporaryDirectory } from './git-repo.js';
import type { FakeIssue } from './github/issue.js';
import type { FakeRepository } from './github/repository.js';
import { openUntilTestEnds } from './stores.js';

export const log = { info() {}, warn() {} };

/** Workers on one state, without a server or a queue. */
export async function workersFor(
  repo: FakeRepository,
  location: StateLocation = { dataDirectory: temporaryDirectory() },
) {
  const database = await openUntilTestEnds(location);
  const { host, appId, privateKey } = repo.github;
  const app = new GitHubApp({ host, appId, privateKey });
  const facts = new Facts(database);
  const cacheDirectory = temporaryDirectory();
  const queue: Job[] = [];
  const start = (options: Partial<JobDependencies> = {}) => {
    const enqueue = async (job: Job) => void queue.push(job);
    const runner = new JobRunner({
      facts,
      app,
      enqueue,
      cacheDirectory,
      cacheBytes: 1e9,
      github: (id) => app.installation(id),
      ...options,
    });
    onTestFinished(() => runner.close());
    const run = (task: RepositoryTask, { id, fullName, installation } = repo) =>
      runner.run({ ...task, repository: { id, fullName, installationId: installation.id } }, log);
    const drain = async () => {
      const kinds = [];
      for (let job; (job = queue.shift()); kinds.push(job.kind)) await runner.run(job, log);
      return kinds;
    };
    return {
      runner,
      run,
      drain,
      triage: (issue: FakeIssue) => run({ kind: 'triage', issue: issue.number }, issue.repository),
    };
  };
  return { database, facts, queue, start, cache: join(cacheDirectory, 'served', String(repo.id)) };
}

export const fix = (issue: FakeIssue, path: string) =>
  issue.repository.mergePullRequest({
    files: { [path]: `# ${issue.number}\n` },
    body: `Fixes #${issue.number}`,
  });
