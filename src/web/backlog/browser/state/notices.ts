import { signal } from '@preact/signals';
import { messageOf } from '../../../../support/errors.js';

export interface Notice {
  text: string;
  /** Only a notice of success goes away by itself. */
  tone: 'done' | 'working' | 'failed';
  action?: { title: string; run: () => void };
}

const SHOWN_MS = 10_000;

export const notice = signal<Notice | null>(null);
let timer: number | undefined;

export function notify(next: Notice | null): void {
  clearTimeout(timer);
  notice.value = next;
  if (next?.tone === 'done') timer = window.setTimeout(() => notify(null), SHOWN_MS);
}

export function notifyFailure(error: unknown): void {
  notify({ text: messageOf(error), tone: 'failed' });
}
