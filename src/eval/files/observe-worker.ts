import { parentPort } from 'node:worker_threads';
import { withAdvice } from '../../engine/advice.js';
import { messageOf, TransientError, UserError } from '../../support/errors.js';
import type { Observations } from './observation.js';
import { observeRepository, type ObserveRequest } from './observe-repository.js';

export type WorkerMessage =
  'case' | { observations: Observations } | { error: unknown; isExpected: boolean };

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

parentPort!.on('message', (task: ObserveRequest) => {
  withAdvice(task.settings, () => observeRepository(task, () => post('case'))).then(
    (observations) => post({ observations }),
    (error: unknown) => {
      const isExpected = error instanceof UserError || error instanceof TransientError;
      post({
        error: isExpected || !(error instanceof Error) ? messageOf(error) : error.stack,
        isExpected,
      });
    },
  );
});
