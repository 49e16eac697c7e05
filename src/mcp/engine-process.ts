import { type ChildProcess, fork } from 'node:child_process';
import { packagedFile } from '../support/package.js';
import type { Answerer, EngineReply, EngineRequest, ToolAnswer } from './messages.js';
import type { ToolCall } from './tools.js';

interface Waiter {
  finish: (answer: ToolAnswer) => void;
  onStage?: (stage: string) => void;
}

const STDERR = 2;

/**
 * The engines work in a process of their own. Indexing then holds up no message, nothing that they
 * print can reach the protocol's stream, and a crash costs only the calls that were open.
 */
export class EngineProcess {
  private child?: ChildProcess;
  private lastId = 0;
  private readonly waiters = new Map<number, Waiter>();

  readonly answer: Answerer = (repo, call, onStage) => this.ask(repo, call, onStage);

  /** Starts to index a repository. If that fails, the first call that needs it says why. */
  prepare(repo: string): void {
    void this.ask(repo);
  }

  /** An index is written in transactions, so work may be cut off at any point. */
  close(): void {
    this.child?.kill('SIGKILL');
  }

  private ask(repo: string, call?: ToolCall, onStage?: Waiter['onStage']): Promise<ToolAnswer> {
    const id = ++this.lastId;
    return new Promise((finish) => {
      this.waiters.set(id, { finish, onStage });
      // A process that cannot be reached has ended, which `start` reports.
      (this.child ??= this.start()).send(
        { id, repo, call } satisfies EngineRequest,
        () => undefined,
      );
    });
  }

  private start(): ChildProcess {
    const child = fork(packagedFile('dist/mcp/engine-main.js'), {
      execArgv: [],
      stdio: ['ignore', STDERR, STDERR, 'ipc'],
    });
    const end = (cause: string): void => {
      if (this.child !== child) return;
      this.child = undefined;
      const text = `Hunch's engine ended (${cause}). Check the free memory, then call again.`;
      for (const { finish } of this.waiters.values()) finish({ text, isError: true });
      this.waiters.clear();
    };
    return child
      .on('message', (reply: EngineReply) => this.receive(reply))
      .on('error', (error) => end(error.message))
      .on('exit', (code, signal) => end(signal ?? `status ${code}`));
  }

  private receive(reply: EngineReply): void {
    const waiter = this.waiters.get(reply.id);
    if ('stage' in reply) return waiter?.onStage?.(reply.stage);
    this.waiters.delete(reply.id);
    waiter?.finish(reply.answer);
  }
}
