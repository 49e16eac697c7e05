// The entry point of the process in which the MCP server's engines work.
import { loadSettings } from '../config/settings.js';
import { bindToParent } from '../support/child-process.js';
import { answerCall } from './answer-call.js';
import { EnginePool } from './engine-pool.js';
import type { EngineReply, EngineRequest } from './messages.js';

const pool = new EnginePool(loadSettings());
const send = (reply: EngineReply): void => void process.send?.(reply, () => undefined);

process.on('message', ({ id, repo, call }: EngineRequest) => {
  void answerCall(pool, repo, call, (stage) => send({ id, stage })).then((answer) =>
    send({ id, answer }),
  );
});
bindToParent();
