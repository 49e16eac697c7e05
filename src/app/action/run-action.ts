import { join } from 'node:path';
import { createEmbedder } from '../../embed/create-embedder.js';
import { tokenClient } from '../../github/client.js';
import { isRefusal } from '../../github/errors.js';
import type { Job } from '../../jobs/job.js';
import { JobRunner } from '../../jobs/runner.js';
import { jobIn } from '../../jobs/served-repository.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import { openDatabase, using } from '../../state/database/open.js';
import type { Database } from '../../state/database/types.js';
import { Facts } from '../../state/facts/facts.js';
import { type JobOutcome, outcomeOf } from '../../state/queue/outcome.js';
import { UserError } from '../../support/errors.js';
import { jobsFor } from '../events.js';
import { storeJobs } from '../store-jobs.js';
import { resultOf } from '../workers/result.js';
import { drain, type Unfinished } from './drain.js';
import { isDismissed, missedCommands } from './missed.js';
import type { WorkflowLog } from './workflow-log.js';
import type { Workflow } from './workflow.js';

const WORKFLOW_LOGIN = 'github-actions[bot]';
const CACHE_BYTES = 2 ** 30;
/** Issues that open meanwhile wait for this run, so a long history is read over several. */
const IMPORT_MS = 10 * 60_000;
/** These come seldom enough to check every stored issue. */
const THOROUGH_EVENTS = ['schedule', 'workflow_dispatch'];
const PERMISSIONS = 'Give the job "issues: write", "contents: read" and "pull-requests: read".';

/** Runs the App's jobs for one event, and for whatever earlier runs missed. */
export function runAction(workflow: Workflow, log: WorkflowLog): Promise<Unfinished[]> {
  return using(openDatabase({ dataDirectory: workflow.dataDirectory }), (database) =>
    runJobs(workflow, database, log),
  );
}

async function runJobs(
  workflow: Workflow,
  database: Database,
  log: WorkflowLog,
): Promise<Unfinished[]> {
  const { repository, eventName, payload } = workflow;
  const client = tokenClient(workflow.host, workflow.token, { login: WORKFLOW_LOGIN });
  const open = (): ReturnType<typeof client.repositoryById> => client.repositoryById(repository.id);
  const facts = new Facts(database);
  const enqueue = async (job: Job, options?: { delayMs?: number }): Promise<void> => {
    // Only the catch-up asks for a triage here, and it knows only what the state does.
    if (job.kind === 'triage' && (await isDismissed(await open(), job.issue))) return;
    await storeJobs(database, [job], options);
  };
  const runner = new JobRunner({
    facts,
    enqueue,
    github: () => client,
    embedder: await createEmbedder(workflow),
    rerankers: await createRerankers(workflow),
    cacheDirectory: join(workflow.dataDirectory, 'index'),
    cacheBytes: CACHE_BYTES,
  });

  const enqueueMissed = async (): Promise<void> => {
    const tasks = await missedCommands(
      await open(),
      (await facts.repositories.get(repository.id))!,
    );
    await storeJobs(
      database,
      tasks.map((task) => jobIn(repository, task)),
    );
  };
  const run = async (job: Job): Promise<JobOutcome> => {
    try {
      if (job.kind === 'catch-up') await enqueueMissed();
      await runner.run(job, log);
      return { kind: 'done' };
    } catch (error) {
      if (error instanceof UserError) return { kind: 'failed', reason: error.message };
      if (isRefusal(error, 'forbidden'))
        return { kind: 'failed', reason: `${error.message}. ${PERMISSIONS}` };
      const result = resultOf(error);
      return result.kind === 'needs-indexer' ? outcomeOf(error) : result;
    }
  };

  // Someone is waiting for a run that an issue started, and its state may not be saved.
  const isUpkeep = payload.issue === undefined;
  await facts.repositories.save(repository, workflow.eventTime);
  await storeJobs(database, [
    ...jobsFor(eventName, payload, () => true),
    ...(isUpkeep ? [jobIn(repository, { kind: 'sync' })] : []),
    ...(THOROUGH_EVENTS.includes(eventName) ? [jobIn(repository, { kind: 'find-deleted' })] : []),
    jobIn(repository, { kind: 'catch-up' }),
  ]);
  try {
    const unfinished = await drain(database, run, isUpkeep ? Date.now() + IMPORT_MS : 0);
    await runner.sweep();
    return unfinished;
  } finally {
    runner.close();
  }
}
