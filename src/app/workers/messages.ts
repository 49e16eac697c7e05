import type { Settings } from '../../config/settings.js';
import type { Job } from '../../jobs/job.js';
import type { JobOutcome } from '../../state/queue/outcome.js';

/** `sweep` deletes this machine's caches of repositories that are no longer served. */
export type HostRequest = Job | { kind: 'sweep' };
export type Result = JobOutcome | { kind: 'needs-indexer' };

export interface Request {
  id: number;
  task: HostRequest;
  /** They travel here because they hold secrets, which a process's arguments would show. */
  settings: Settings;
}

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export type Reply =
  | { id: number; result: Result; cachedBytes: number }
  | { id: number; level: LogLevel; fields: object; message: string };
