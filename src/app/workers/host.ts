import { fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Settings } from '../../config/settings.js';
import { messageOf } from '../../support/errors.js';
import type { Log } from '../../support/log.js';
import type { Reply, Request, Result, HostRequest } from './messages.js';

export interface Run {
  log: Log;
  /** Aborting it ends the host, and so every task in it. */
  signal: AbortSignal;
}

interface Channel {
  send(request: Request): void;
  kill(): void;
}

type Launch = (onReply: (reply: Reply) => void, onEnd: (cause: string) => void) => Channel;

const ENTRY = new URL('host-main.js', import.meta.url);

/** For the long-lived host, which holds the open indexes. */
export const asThread: Launch = (onReply, onEnd) => {
  const thread = new Worker(ENTRY, { resourceLimits: { maxYoungGenerationSizeMb: 12 } });
  let cause = 'it was stopped';
  thread.on('message', onReply);
  thread.on('error', (error) => (cause = messageOf(error)));
  thread.on('exit', () => onEnd(cause));
  return { send: (request) => thread.postMessage(request), kill: () => void thread.terminate() };
};

/** For indexing: a process yields the processor, can die alone, and gives all its memory back. */
export const asProcess: Launch = (onReply, onEnd) => {
  const child = fork(fileURLToPath(ENTRY), { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  child.on('message', onReply);
  child.on('error', (error) => onEnd(error.message));
  child.on('exit', (code, signal) => onEnd(`it ended with ${signal ?? `status ${code}`}`));
  try {
    if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Some sandboxes refuse, and the index is built all the same.
  }
  return { send: (request) => child.send(request), kill: () => child.kill('SIGKILL') };
};

/** A thread or process that runs tasks, as the main thread sees it. */
export class Host {
  cachedBytes = 0;
  isAlive = true;
  readonly ended: Promise<void>;
  private readonly channel: Channel;
  private readonly running = new Map<number, { log: Log; finish(result: Result): void }>();
  private lastId = 0;

  constructor(
    launch: Launch,
    private readonly settings: Settings,
  ) {
    let markEnded: () => void;
    this.ended = new Promise((resolve) => (markEnded = resolve));
    this.channel = launch(
      (reply) => this.receive(reply),
      (cause) => {
        this.isAlive = false;
        const reason = `The job's worker is gone: ${cause}.`;
        for (const task of this.running.values()) task.finish({ kind: 'error', reason });
        markEnded();
      },
    );
  }

  run(task: HostRequest, { log, signal }: Run): Promise<Result> {
    signal.throwIfAborted();
    const id = ++this.lastId;
    const stop = (): void => void this.stop();
    signal.addEventListener('abort', stop);
    return new Promise((resolve) => {
      const finish = (result: Result): void => {
        signal.removeEventListener('abort', stop);
        this.running.delete(id);
        resolve(result);
      };
      this.running.set(id, { log, finish });
      this.channel.send({ id, task, settings: this.settings });
    });
  }

  stop(): Promise<void> {
    this.isAlive = false;
    this.channel.kill();
    return this.ended;
  }

  private receive(reply: Reply): void {
    const task = this.running.get(reply.id);
    if ('level' in reply) return task?.log[reply.level](reply.fields, reply.message);
    this.cachedBytes = reply.cachedBytes;
    task?.finish(reply.result);
  }
}
