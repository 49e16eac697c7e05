import type { Row } from '../api.js';
import { CURRENT_ROW, focusSoon, ISSUE_PANE } from './focus.js';
import { overview, refresh } from './state/backlog.js';
import { setMark, undo } from './state/changes.js';
import { dialog, openDialog } from './state/dialog.js';
import { copyBrief, copyFirstReply, openOnGitHub, withDetail } from './state/hand-over.js';
import { LANES, markInForce } from './state/lanes.js';
import { notify } from './state/notices.js';
import * as selection from './state/selection.js';
import { navigate, view } from './state/view.js';

interface Shortcut {
  keys: string[];
  /** How the help spells the keys, where not one by one. */
  shown?: string;
  title: string;
  run: (key: string) => unknown;
}

const { current, opened, selected, targets } = selection;
const onCurrent = (run: (row: Row) => unknown) => () => current.value && run(current.value);
const focusCurrent = (): void =>
  focusSoon(opened.value && view.value.tab === 'issues' ? ISSUE_PANE : CURRENT_ROW);

function move(steps: number): void {
  selection.moveBy(steps);
  focusCurrent();
}

function goBack(): void {
  if (opened.value) selection.close();
  else if (selected.value.length > 0) selection.select([]);
  else notify(null);
  focusCurrent();
}

function dismissOrRestore(): void {
  setMark(targets.value, targets.value.every(markInForce) ? null : { kind: 'dismissed' });
  focusCurrent();
}

function focusFilter(selector: string): void {
  if (view.value.tab === 'scorecard') navigate({ tab: 'issues' });
  focusSoon(selector);
}

const ANYWHERE: Shortcut[] = [
  {
    keys: LANES.map((_, at) => String(at + 1)),
    shown: `1–${LANES.length}`,
    title: 'Go to a lane',
    run: (key) => {
      const tab = view.value.tab === 'map' ? 'map' : 'issues';
      navigate({ lane: LANES[Number(key) - 1], issue: '', tab });
    },
  },
  { keys: ['/'], title: 'Search', run: () => focusFilter('#search') },
  { keys: ['f'], title: 'Filter', run: () => focusFilter('.filters select') },
  { keys: ['i'], title: 'Issues', run: () => navigate({ tab: 'issues' }) },
  { keys: ['m'], title: 'Map', run: () => navigate({ tab: 'map' }) },
  { keys: ['t'], title: 'Scorecard', run: () => navigate({ tab: 'scorecard' }) },
  { keys: ['r'], title: 'Refresh', run: refresh },
  { keys: ['z'], title: 'Undo', run: undo },
  { keys: ['?'], title: 'This help', run: () => openDialog('help') },
];

const IN_THE_LIST: Shortcut[] = [
  { keys: ['j'], title: 'Next issue', run: () => move(1) },
  { keys: ['k'], title: 'Previous issue', run: () => move(-1) },
  { keys: ['g'], title: 'First issue', run: () => move(-Infinity) },
  { keys: ['G'], title: 'Last issue', run: () => move(Infinity) },
  {
    keys: ['Enter'],
    title: 'Open the issue',
    run: onCurrent((row) => (selection.open(row), focusCurrent())),
  },
  { keys: ['Escape'], shown: 'Esc', title: 'Back to the list', run: goBack },
  { keys: ['x'], title: 'Select', run: onCurrent(selection.toggle) },
  { keys: ['X'], title: 'Select all, or none', run: selection.toggleAll },
];

const ON_ISSUES: Shortcut[] = [
  { keys: ['d'], title: 'Dismiss, or restore', run: dismissOrRestore },
  { keys: ['s'], title: 'Snooze', run: () => openDialog('snooze', targets.value) },
  {
    keys: ['l'],
    title: 'Apply the suggested labels',
    run: () => openDialog('label', targets.value),
  },
  { keys: ['a'], title: 'Assign', run: () => openDialog('assign', targets.value) },
  {
    keys: ['b'],
    title: 'Copy a brief for an agent',
    run: onCurrent((row) => withDetail(row, copyBrief)),
  },
  {
    keys: ['c'],
    title: 'Copy the reply, and open GitHub',
    run: onCurrent((row) => withDetail(row, copyFirstReply)),
  },
  { keys: ['o'], title: 'Open on GitHub', run: onCurrent(openOnGitHub) },
];

export const SHORTCUTS = { Move: IN_THE_LIST, Act: ON_ISSUES, Anywhere: ANYWHERE };

const ARROWS: Record<string, string> = { ArrowDown: 'j', ArrowUp: 'k' };

export function onKey(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const isChord =
    (event.ctrlKey && !event.getModifierState('AltGraph')) || event.metaKey || event.altKey;
  if (isChord || event.isComposing || dialog.value || !overview.value) return;
  if (target.matches('input:not([type="checkbox"]), select')) {
    if (event.key !== 'Escape' && !(event.key === 'Enter' && target.id === 'search')) return;
    event.preventDefault();
    target.blur();
    return focusSoon(CURRENT_ROW);
  }
  if (event.key === 'Enter' && target.matches('a, button, summary')) return;
  if (view.value.keys === 'off' && event.key.length === 1) return;
  const key = (target.closest('.rows') && ARROWS[event.key]) || event.key;
  const usable = view.value.tab === 'scorecard' ? ANYWHERE : Object.values(SHORTCUTS).flat();
  const shortcut = usable.find(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  // A key that is held a moment too long must not dismiss a whole lane.
  if (!event.repeat || key === 'j' || key === 'k') shortcut.run(key);
}
