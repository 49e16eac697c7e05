import { signal } from '@preact/signals';
import { addressOf } from './client.js';

const DEFAULTS = {
  tab: 'issues',
  lane: 'all',
  q: '',
  label: '',
  area: '',
  owner: '',
  sort: 'likeliest',
  /** The number of the issue that is open. */
  issue: '',
  keys: 'on',
};

/** All that the address holds, so that a reload or the Back button shows the same. */
export type View = typeof DEFAULTS;

export const NO_FILTERS = { q: '', label: '', area: '', owner: '' };

function viewInAddress(): View {
  const query = new URLSearchParams(location.search);
  const entries = Object.entries(DEFAULTS).map(([name, usual]) => [name, query.get(name) ?? usual]);
  return Object.fromEntries(entries) as View;
}

export const view = signal(viewInAddress());
addEventListener('popstate', () => (view.value = viewInAddress()));

export function linkTo(changes: Partial<View>): string {
  const entries = Object.entries({ ...view.value, ...changes });
  const unusual = entries.filter(([name, value]) => value !== DEFAULTS[name as keyof View]);
  return addressOf('/', Object.fromEntries(unusual));
}

/** With `replace`, the Back button skips the step. */
export function navigate(changes: Partial<View>, { replace = false } = {}): void {
  const address = linkTo(changes);
  if (address === linkTo({})) return;
  view.value = { ...view.value, ...changes };
  try {
    history[replace ? 'replaceState' : 'pushState'](null, '', address);
  } catch {
    // Safari refuses this many times a second, as when a key is held. The next step catches up.
  }
}
