import { fork } from 'node:child_process';
import { TransientError, UserError } from '../../support/errors.js';
import { packagedFile } from '../../support/package.js';
import type { Feeds, OutputTensor, OnnxSession, SessionNames } from './session.js';

/** Without `run`, it asks to load the graph. */
export interface SessionRequest {
  id: number;
  graph: string;
  run?: { feeds: Feeds; output: string };
}

export type SessionReply =
  | { id: number; value: SessionNames | OutputTensor }
  | { id: number; error: string; isUsers: boolean };

let child: SessionProcess | undefined;

/**
 * A worker thread must keep the runtime in another process, for two reasons. Ending a thread during
 * inference aborts its whole process. And its `process.env` is a copy, which the runtime does not
 * see, so it cannot switch telemetry off.
 */
export async function openSessionInChild(graph: string): Promise<OnnxSession> {
  const ask = (run?: SessionRequest['run']): Promise<unknown> => {
    if (!child?.isAlive) child = new SessionProcess();
    return child.ask(graph, run);
  };
  return {
    ...((await ask()) as SessionNames),
    run: (feeds, output) => ask({ feeds, output }) as Promise<OutputTensor>,
  };
}

/** One serves all of a thread's models, and ends with that thread. */
class SessionProcess {
  isAlive = true;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: SessionReply | Error) => void>();
  private readonly process = fork(packagedFile('dist/embed/onnx/child-session-main.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });

  constructor() {
    this.process.on('message', (reply: SessionReply) => this.waiting.get(reply.id)?.(reply));
    this.process.on('error', (error) => this.end(error.message));
    this.process.on('exit', (code, signal) => this.end(signal ?? `status ${code}`));
  }

  async ask(graph: string, run: SessionRequest['run']): Promise<unknown> {
    const id = ++this.lastId;
    const reply = await new Promise<SessionReply | Error>((resolve) => {
      this.waiting.set(id, resolve);
      this.keepThreadAlive('ref');
      this.process.send({ id, graph, run } satisfies SessionRequest);
    });
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.keepThreadAlive('unref');
    if (reply instanceof Error) throw reply;
    if ('error' in reply) throw new (reply.isUsers ? UserError : Error)(reply.error);
    return reply.value;
  }

  private keepThreadAlive(how: 'ref' | 'unref'): void {
    this.process[how]();
    this.process.channel?.[how]();
  }

  private end(cause: string): void {
    this.isAlive = false;
    const error = new TransientError(
      `The process that runs ONNX models ended (${cause}). Check the free memory, then try again.`,
    );
    for (const finish of this.waiting.values()) finish(error);
  }
}
