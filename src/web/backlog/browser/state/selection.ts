import { batch, computed, signal } from '@preact/signals';
import type { Row } from '../../api.js';
import { rowsByNumber } from './backlog.js';
import { listed } from './listing.js';
import { navigate, view } from './view.js';

const cursor = signal<number | null>(null);
const ticked = signal<ReadonlySet<number>>(new Set());
let lastTicked: number | undefined;

/** The issue that the address names, which the list need not hold. */
export const opened = computed(() => rowsByNumber.value.get(Number(view.value.issue)));

/** The issue that is shown, and that keys act on. */
export const current = computed(() => {
  const wanted = cursor.value;
  return opened.value ?? listed.value.find(({ number }) => number === wanted) ?? listed.value[0];
});
export const place = computed(() => listed.value.indexOf(current.value!));

/** Only what the list shows, so that nothing out of sight is changed. */
export const selected = computed(() => {
  const numbers = ticked.value;
  return listed.value.filter(({ number }) => numbers.has(number));
});
export const targets = computed(() =>
  selected.value.length > 0 ? selected.value : current.value ? [current.value] : [],
);

export const isTicked = ({ number }: Row): boolean => ticked.value.has(number);

export function moveTo(row: Row | undefined): void {
  batch(() => {
    cursor.value = row?.number ?? null;
    if (view.value.issue) navigate({ issue: String(row?.number ?? '') }, { replace: true });
  });
}

export function moveBy(steps: number): void {
  moveTo(listed.value[Math.max(0, Math.min(listed.value.length - 1, place.value + steps))]);
}

export function open({ number }: Pick<Row, 'number'>): void {
  cursor.value = number;
  navigate({ issue: String(number), tab: 'issues' });
}

export function close(): void {
  cursor.value = current.value?.number ?? null;
  navigate({ issue: '' });
}

/** If `change` takes the current issue off the list, the one after it takes its place. */
export function keepingPlace(change: () => void): void {
  const following = place.value < 0 ? [] : listed.value.slice(place.value);
  change();
  if (following.length === 0) return;
  const left = new Set(listed.value.map(({ number }) => number));
  moveTo(following.find(({ number }) => left.has(number)) ?? listed.value.at(-1));
}

export function select(all: readonly Pick<Row, 'number'>[]): void {
  ticked.value = new Set(all.map(({ number }) => number));
}

/** With `isRange`, also every row between this one and the one that was ticked last. */
export function toggle(row: Row, isRange = false): void {
  const all = listed.value;
  const ends = [all.findIndex(({ number }) => number === lastTicked), all.indexOf(row)];
  const isValidRange = isRange && !ends.includes(-1);
  const changed = new Set(
    isValidRange ? all.slice(Math.min(...ends), Math.max(...ends) + 1) : [row],
  );
  lastTicked = row.number;
  select(
    isTicked(row)
      ? selected.value.filter((each) => !changed.has(each))
      : [...selected.value, ...changed],
  );
}

export function toggleAll(): void {
  select(selected.value.length < listed.value.length ? listed.value : []);
}
