import { join } from 'node:path';
import { createEmbedder } from '../../embed/create-embedder.js';
import type { Embedder } from '../../embed/embedder.js';
import { tokenClient } from '../../github/client.js';
import { isRefusal } from '../../github/errors.js';
import { type Job, schedulingOf } from '../../jobs/job.js';
import { JobRunner } from '../../jobs/runner.js';
import { jobIn } from '../../jobs/served-repository.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import { openDatabase, using } from '../../state/database/open.js';
import type { Database } from '../../state/database/types.js';
import { Facts } from '../../state/facts/facts.js';
import { type JobOutcome, outcomeOf } from '../../state/queue/outcome.js';
import { UserError } from '../../support/errors.js';
import { HOUR_MS } from '../../support/time.js';
import { jobsFor } from '../events.js';
import { storeJobs } from '../store-jobs.js';
import { resultOf } from '../workers/result.js';
import { drain, type Unfinished } from './drain.js';
import { recover, type RecoveryScope } from './recover.js';
import type { WorkflowLog } from './workflow-log.js';
import { isUpkeep, type Workflow } from './workflow.js';

interface Run {
  workflow: Workflow;
  database: Database;
  runner: JobRunner;
  log: WorkflowLog;
  timeUp: AbortSignal;
}

class TimeUpError extends Error {}

const WORKFLOW_LOGIN = 'github-actions[bot]';
const CACHE_BYTES = 2 ** 30;
/** Issues that open meanwhile wait for this run, so a long history is read over several. */
const IMPORT_MS = 10 * 60_000;
/** Runs are cancelled while they wait for one other, which takes at most half as long as this. */
const CANCELLED_WITHIN_MS = HOUR_MS;
/** These come seldom enough to check every stored issue. */
const THOROUGH_EVENTS = ['schedule', 'workflow_dispatch'];
const PERMISSIONS = 'Give the job "issues: write", "contents: read" and "pull-requests: read".';

/** Runs the App's jobs for one event, and for whatever earlier runs missed. */
export function runAction(
  workflow: Workflow,
  log: WorkflowLog,
  timeUp: AbortSignal = new AbortController().signal,
): Promise<Unfinished[]> {
  return using(openDatabase({ dataDirectory: workflow.dataDirectory }), async (database) => {
    const client = tokenClient(workflow.host, workflow.token, { login: WORKFLOW_LOGIN });
    const facts = new Facts(database);
    await facts.repositories.save(workflow.repository, workflow.eventTime);
    const runner = new JobRunner({
      facts,
      enqueue: (job, options) => storeJobs(database, [job], options),
      github: () => client,
      embedder: stoppable(await createEmbedder(workflow), timeUp),
      rerankers: await createRerankers(workflow),
      cacheDirectory: join(workflow.dataDirectory, 'index'),
      cacheBytes: CACHE_BYTES,
      isWorkflow: true,
    });
    try {
      const run = { workflow, database, runner, log, timeUp };
      const unfinished = await (isUpkeep(workflow) ? keepUp(run) : answerEvent(run));
      await runner.sweep();
      return unfinished;
    } finally {
      runner.close();
    }
  });
}

/** Does the event's work, and that of the runs that it took the place of. */
async function answerEvent(run: Run): Promise<Unfinished[]> {
  const { eventName, payload, repository, eventTime } = run.workflow;
  const jobs = jobsFor(eventName, payload, () => true);
  await storeJobs(run.database, jobs);
  const except = jobs.some(({ kind }) => kind === 'triage') ? payload.issue?.number : undefined;
  const recovery = await attempt(() =>
    recoverIn(run, { notBefore: eventTime - CANCELLED_WITHIN_MS, except }),
  );
  // Other background work would be done again by every run until one can save it.
  const keys = jobs.map((job) => schedulingOf(job).key);
  const unfinished = await drain(
    run.database,
    (job) => attempt(() => run.runner.run(job, run.log)),
    ({ key }) => keys.includes(key),
    run.timeUp,
  );
  if (recovery.kind === 'done') return unfinished;
  const job = jobIn(repository, { kind: 'catch-up' });
  return [...unfinished, { job, reason: recovery.reason, isUrgent: false }];
}

/** Updates the index, catches up on all that the state has not seen, and goes on with the import. */
async function keepUp(run: Run): Promise<Unfinished[]> {
  const { eventName, payload, repository } = run.workflow;
  await storeJobs(run.database, [
    ...jobsFor(eventName, payload, () => true),
    jobIn(repository, { kind: 'sync' }),
    ...(THOROUGH_EVENTS.includes(eventName) ? [jobIn(repository, { kind: 'find-deleted' })] : []),
    jobIn(repository, { kind: 'catch-up' }),
  ]);
  const importsUntil = Date.now() + IMPORT_MS;
  const work = async (job: Job): Promise<void> => {
    if (job.kind === 'catch-up') await recoverIn(run, { isSaved: true });
    await run.runner.run(job, run.log);
  };
  return drain(
    run.database,
    (job) => attempt(() => work(job)),
    ({ kind }) => kind !== 'import' || Date.now() < importsUntil,
    run.timeUp,
  );
}

async function recoverIn({ runner, workflow, log }: Run, scope: RecoveryScope): Promise<void> {
  const repository = await runner.open(workflow.repository, log);
  if (repository) await recover(repository, scope);
}

async function attempt(work: () => Promise<void>): Promise<JobOutcome> {
  try {
    await work();
    return { kind: 'done' };
  } catch (error) {
    if (error instanceof TimeUpError)
      return { kind: 'postponed', reason: error.message, delayMs: 0 };
    if (error instanceof UserError) return { kind: 'failed', reason: error.message };
    if (isRefusal(error, 'forbidden'))
      return { kind: 'failed', reason: `${error.message}. ${PERMISSIONS}` };
    const result = resultOf(error);
    return result.kind === 'needs-indexer' ? outcomeOf(error) : result;
  }
}

/** A model is the slow part of a first index. The corpus keeps what was embedded before a failure. */
function stoppable(embedder: Embedder | undefined, timeUp: AbortSignal): Embedder | undefined {
  if (!embedder) return undefined;
  const embed = embedder.embedPassages.bind(embedder);
  embedder.embedPassages = (passages) => {
    if (timeUp.aborted)
      throw new TimeUpError('The time limit was reached. A later run goes on from here.');
    return embed(passages);
  };
  return embedder;
}
