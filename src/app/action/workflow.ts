import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { loadModelSettings, type ModelContext } from '../../config/model-settings.js';
import type { Environment } from '../../config/variables.js';
import type { GitHubHost } from '../../github/host.js';
import type { RepositoryRef } from '../../jobs/job.js';
import { UserError } from '../../support/errors.js';
import { MINUTE_MS } from '../../support/time.js';
import type { Payload } from '../events.js';

/** What the runner tells a step about its run. */
export interface Workflow extends ModelContext {
  host: GitHubHost;
  token: string;
  repository: RepositoryRef;
  eventName: string;
  payload: Payload;
  /** When the event's issue last changed, or else now. */
  eventTime: number;
  timeLimitMs: number;
}

/** Facts name an installation, and a workflow has none. */
const NO_INSTALLATION = 0;

const DEFAULT_MINUTES = 20;
/** No runner lets a job take longer. */
const MAX_MINUTES = 7200;

const timedEvent = z.object({ issue: z.object({ updated_at: z.iso.datetime({ offset: true }) }) });

/** The App's other variables, such as DATABASE_URL, may be set for other steps, and are not read. */
export function readWorkflow(env: Environment): Workflow {
  const required = (name: string): string => {
    const value = env[name]?.trim();
    if (value) return value;
    throw new UserError(`${name} is not set. Run Hunch as a step of a workflow, with "uses:".`);
  };
  const payload = readEvent(required('GITHUB_EVENT_PATH'));
  const changedAt = timedEvent.safeParse(payload).data?.issue.updated_at;
  return {
    host: { apiUrl: required('GITHUB_API_URL'), webUrl: required('GITHUB_SERVER_URL') },
    token: required('GITHUB_TOKEN'),
    // The event of a scheduled run need not name its repository.
    repository: {
      id: Number(required('GITHUB_REPOSITORY_ID')),
      fullName: required('GITHUB_REPOSITORY'),
      installationId: NO_INSTALLATION,
    },
    eventName: required('GITHUB_EVENT_NAME'),
    payload: { ...payload, installation: { id: NO_INSTALLATION } },
    eventTime: changedAt ? Date.parse(changedAt) : Date.now(),
    timeLimitMs: timeLimitOf(env.HUNCH_TIME_LIMIT?.trim()),
    dataDirectory: resolve(required('HUNCH_DATA_DIR')),
    models: loadModelSettings(env),
  };
}

/** Someone is waiting for any other run, which an issue started, and its state may not be saved. */
export function isUpkeep({ payload }: Workflow): boolean {
  return payload.issue === undefined;
}

function timeLimitOf(given: string | undefined): number {
  const minutes = given ? Number(given) : DEFAULT_MINUTES;
  if (minutes > 0 && minutes <= MAX_MINUTES) return Math.ceil(minutes * MINUTE_MS);
  throw new UserError(
    `time-limit is "${given}". Give a number of minutes up to ${MAX_MINUTES}, such as ${DEFAULT_MINUTES}.`,
  );
}

function readEvent(path: string): Payload {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Payload;
  } catch {
    throw new UserError(`${path} does not hold an event. Point GITHUB_EVENT_PATH at a JSON file.`);
  }
}
