import { computed, effect, signal } from '@preact/signals';
import { overview } from './backlog.js';
import { read } from './client.js';
import { notifyFailure } from './notices.js';
import { view } from './view.js';

const query = computed(() => view.value.q.trim());

/** The numbers that the search finds, or null without one. The server searches, since it has the texts. */
export const found = signal<ReadonlySet<number> | null>(null);

effect(() => {
  const q = query.value;
  if (!q || !overview.value) return void (found.value = null);
  let isWanted = true;
  read('search', { q }).then(
    (numbers) => isWanted && (found.value = new Set(numbers)),
    notifyFailure,
  );
  return () => (isWanted = false);
});
