import type { JSX } from 'preact';
import { date } from '../format.js';
import { setMark } from '../state/changes.js';
import type { DialogProps } from '../state/dialog.js';

const CHOICES = [
  ['Tomorrow', 1],
  ['In a week', 7],
  ['In a month', 30],
  ['In three months', 91],
] as const;

function startOfDayIn(days: number): number {
  const now = new Date();
  return new Date(now.getFullYear(), now.getMonth(), now.getDate() + days).getTime();
}

export function Snooze({ rows, close }: DialogProps): JSX.Element {
  const snooze = (days: number): void => {
    close();
    setMark(rows, { kind: 'snoozed', until: startOfDayIn(days) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const choice = CHOICES[Number(event.key) - 1];
    if (!choice) return;
    // The page would take the same digit for a lane.
    event.stopPropagation();
    snooze(choice[1]);
  };
  return (
    <div class="choices" onKeyDown={onKeyDown}>
      <p class="note">An issue that changes comes back sooner.</p>
      {CHOICES.map(([title, days], at) => (
        <button
          key={title}
          type="button"
          aria-keyshortcuts={String(at + 1)}
          onClick={() => snooze(days)}
        >
          {title} <span class="note">{date(startOfDayIn(days))}</span>{' '}
          <kbd aria-hidden="true">{at + 1}</kbd>
        </button>
      ))}
    </div>
  );
}
