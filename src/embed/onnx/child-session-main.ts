// The entry point of the process that runs ONNX models for a worker thread.
import { bindToParent } from '../../support/child-process.js';
import { messageOf, UserError } from '../../support/errors.js';
import type { SessionReply, SessionRequest } from './child-session.js';
import { openSession, type OnnxSession } from './session.js';

const sessions = new Map<string, Promise<OnnxSession>>();

async function answer({ id, graph, run }: SessionRequest): Promise<SessionReply> {
  try {
    // A run comes first if this process replaces one that died.
    if (!run || !sessions.has(graph)) sessions.set(graph, openSession(graph));
    const session = await sessions.get(graph)!.catch((error: unknown) => {
      sessions.delete(graph);
      throw error;
    });
    const { inputs, outputs } = session;
    return { id, value: run ? await session.run(run.feeds, run.output) : { inputs, outputs } };
  } catch (error) {
    return { id, error: messageOf(error), isUsers: error instanceof UserError };
  }
}

process.on('message', (request: SessionRequest) => {
  void answer(request).then((reply) => process.send?.(reply, () => undefined));
});
bindToParent();
