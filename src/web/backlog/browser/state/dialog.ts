import { signal } from '@preact/signals';
import type { Row } from '../../api.js';
import { access } from './backlog.js';
import { notify } from './notices.js';

type DialogName = 'help' | 'snooze' | 'label' | 'assign';

export const dialog = signal<{ name: DialogName; rows: Row[] } | null>(null);

export function whyWritingIsOff(): string | undefined {
  if (!access.value) return 'Hunch is still asking GitHub what the token may do.';
  return access.value.isOn ? undefined : access.value.reason;
}

/** Says why not, where the dialog could lead to nothing. */
export function openDialog(name: DialogName, rows: Row[] = []): void {
  if (name !== 'help' && rows.length === 0) return;
  const reason = (name === 'label' || name === 'assign') && whyWritingIsOff();
  if (reason) return notify({ text: `Labelling and assigning are off. ${reason}`, tone: 'failed' });
  const useful = rows.filter((row) => name !== 'label' || row.suggestedLabels.length > 0);
  if (useful.length === 0 && name === 'label')
    return notify({ text: 'Hunch suggests no labels here.', tone: 'done' });
  dialog.value = { name, rows: useful };
}

export interface DialogProps {
  rows: Row[];
  close: () => void;
}
