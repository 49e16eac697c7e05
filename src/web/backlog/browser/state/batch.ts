import { signal } from '@preact/signals';
import { messageOf } from '../../../../support/errors.js';
import { whole } from '../format.js';
import { RequestFailure } from './client.js';
import { notify } from './notices.js';

export const isWriting = signal(false);

/** So many refusals in a row are not about single issues. */
const MAX_FAILURES_IN_A_ROW = 3;

export interface BatchOutcome<Item> {
  /** Those that failed, or were not tried. */
  left: Item[];
  /** The first. */
  failure?: string;
}

/** Sends one item after another, waits out GitHub's limit on writes, and can be stopped. */
export async function runBatch<Item>(
  doing: string,
  items: readonly Item[],
  send: (item: Item) => Promise<void>,
): Promise<BatchOutcome<Item>> {
  const stopping = new AbortController();
  const action = items.length > 1 ? { title: 'Stop', run: () => stopping.abort() } : undefined;
  const waiting = [...items];
  const failed: Item[] = [];
  let failure: string | undefined;
  let inARow = 0;
  isWriting.value = true;
  while (waiting.length > 0 && !stopping.signal.aborted && inARow < MAX_FAILURES_IN_A_ROW) {
    const step = `${whole(items.length - waiting.length + 1)} of ${whole(items.length)}`;
    notify({ text: `${doing}${action ? ` ${step}` : ''}…`, tone: 'working', action });
    try {
      await send(waiting[0]!);
      waiting.shift();
      inARow = 0;
    } catch (error) {
      if (action && error instanceof RequestFailure && error.retryAt) {
        const time = new Date(error.retryAt).toLocaleTimeString();
        notify({
          text: `${doing} ${step}. GitHub's limit lifts at ${time}.`,
          tone: 'working',
          action,
        });
        await waitUntil(error.retryAt, stopping.signal);
        continue;
      }
      failed.push(waiting.shift()!);
      failure ??= messageOf(error);
      inARow++;
    }
  }
  isWriting.value = false;
  return { left: [...failed, ...waiting], failure };
}

function waitUntil(time: number, stop: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (stop.aborted) resolve();
    stop.addEventListener('abort', () => resolve());
    setTimeout(resolve, time - Date.now());
  });
}
