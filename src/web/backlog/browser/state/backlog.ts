import { computed, signal } from '@preact/signals';
import { messageOf } from '../../../../support/errors.js';
import type { Overview, Row, WriteAccess } from '../../api.js';
import { issueCount, whole } from '../format.js';
import { read, write } from './client.js';
import { notify, notifyFailure } from './notices.js';

const POLL_MS = 700;

export const overview = signal<Omit<Overview, 'rows'> | null>(null);
export const rows = signal<Row[]>([]);
export const rowsByNumber = computed(() => new Map(rows.value.map((row) => [row.number, row])));
export const loadFailure = signal<string | null>(null);
export const isRefreshing = signal(false);
/** Null until GitHub has answered. */
export const access = signal<WriteAccess | null>(null);

function show({ rows: all, ...rest }: Overview): void {
  rows.value = all;
  overview.value = rest;
  document.title = `${rest.name} · Hunch`;
  read('access').then(
    (answer) => (access.value = answer),
    (error) => (access.value = { isOn: false, reason: messageOf(error) }),
  );
}

export async function load(): Promise<void> {
  loadFailure.value = null;
  await read('overview').then(show, (error) => (loadFailure.value = messageOf(error)));
}

export function replaceRows(changed: readonly Row[]): void {
  const byNumber = new Map(changed.map((row) => [row.number, row]));
  rows.value = rows.value.map((row) => byNumber.get(row.number) ?? row);
}

export async function refresh(): Promise<void> {
  if (isRefreshing.value) return;
  isRefreshing.value = true;
  notify({ text: 'Looking for changes…', tone: 'working' });
  const poll = setInterval(() => void showProgress(), POLL_MS);
  try {
    show(await write('refresh', {}));
    notify({ text: `Refreshed: ${issueCount(rows.value.length)} open.`, tone: 'done' });
  } catch (error) {
    notifyFailure(error);
  } finally {
    clearInterval(poll);
    isRefreshing.value = false;
  }
}

async function showProgress(): Promise<void> {
  const progress = await read('progress').catch(() => null);
  if (!progress?.total || !isRefreshing.value) return;
  const text = `Triaging ${whole(progress.done)} of ${issueCount(progress.total)}…`;
  notify({ text, tone: 'working' });
}

export function issueUrl(number: number): string | undefined {
  const webUrl = overview.value?.webUrl;
  return webUrl ? `${webUrl}/issues/${number}` : undefined;
}
