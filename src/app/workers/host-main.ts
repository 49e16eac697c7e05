// The entry point of the job thread and of each indexer process.
import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { appCredentials } from '../../config/credentials.js';
import { isServed, type Settings } from '../../config/settings.js';
import { createEmbedder } from '../../embed/create-embedder.js';
import { GitHubApp } from '../../github/app.js';
import { JobRunner } from '../../jobs/runner.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import { emptyJournal } from '../../state/database/journal.js';
import { openDatabase } from '../../state/database/open.js';
import type { Database } from '../../state/database/types.js';
import { Facts } from '../../state/facts/facts.js';
import { bindToParent } from '../../support/child-process.js';
import type { Log } from '../../support/log.js';
import { describeError } from '../describe-error.js';
import { isDeletion } from '../events.js';
import { storeJobs } from '../store-jobs.js';
import type { LogLevel, Reply, Request, Result } from './messages.js';
import { isUnexpected, resultOf } from './result.js';

interface Opened {
  runner: JobRunner;
  database: Database;
}

const isIndexer = parentPort === null;
let opening: Promise<Opened> | undefined;

function send(reply: Reply): void {
  if (parentPort) parentPort.postMessage(reply);
  else if (process.connected) process.send?.(reply, () => undefined);
}

async function openRunner(settings: Settings): Promise<Opened> {
  const app = new GitHubApp({ host: settings.github, ...appCredentials(settings) });
  const embedder = await createEmbedder(settings);
  const rerankers = await createRerankers(settings);
  const database = await openDatabase(settings);
  const runner = new JobRunner({
    ...{ app, embedder, rerankers },
    facts: new Facts(database),
    github: (installationId) => app.installation(installationId),
    enqueue: (job, options) => storeJobs(database, [job], options),
    cacheDirectory: join(settings.dataDirectory, 'app-cache'),
    cacheBytes: isIndexer ? 0 : settings.cacheBytes,
    buildsIndexes: isIndexer,
    isServed: (account) => isServed(settings, account),
  });
  return { runner, database };
}

/** The main thread writes the log, with the job's own fields added. */
function logFor(id: number): Omit<Log, 'child'> {
  const at =
    (level: LogLevel) =>
    (given: object, message: string): void => {
      const fields = Object.entries(given).map(([name, value]) => [name, describeError(value)]);
      send({ id, level, message, fields: Object.fromEntries(fields) as object });
    };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

async function serve({ id, task, settings }: Request): Promise<void> {
  const log = logFor(id);
  let runner: JobRunner | undefined;
  let result: Result = { kind: 'done' };
  try {
    const opened = await (opening ??= openRunner(settings));
    runner = opened.runner;
    await (task.kind === 'sweep' ? runner.sweep() : runner.run(task, log));
    if (task.kind === 'sweep' || isDeletion(task)) await emptyJournal(opened.database);
  } catch (err) {
    if (!runner) opening = undefined;
    if (isUnexpected(err)) log.error({ err }, 'A job met an unexpected error');
    result = resultOf(err);
  }
  send({ id, result, cachedBytes: runner?.cachedBytes ?? 0 });
}

(parentPort ?? process).on('message', (request: Request) => void serve(request));
if (isIndexer) bindToParent();
