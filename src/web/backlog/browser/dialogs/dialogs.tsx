import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CURRENT_ROW, focusSoon } from '../focus.js';
import { nameOf } from '../format.js';
import { Button } from '../parts/button.js';
import { dialog } from '../state/dialog.js';
import { Assign } from './assign.js';
import { Help } from './help.js';
import { Label } from './label.js';
import { Snooze } from './snooze.js';

const DIALOGS = {
  help: { title: 'Keys', Body: Help },
  snooze: { title: 'Snooze', Body: Snooze },
  label: { title: 'Label', Body: Label },
  assign: { title: 'Assign', Body: Assign },
};

function Modal({ name, rows }: NonNullable<typeof dialog.value>): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current!.showModal(), []);
  const { title, Body } = DIALOGS[name];
  const close = (): void => {
    element.current!.close();
    dialog.value = null;
    if (document.activeElement === document.body) focusSoon(CURRENT_ROW);
  };
  return (
    <dialog
      ref={element}
      class={name}
      aria-labelledby="dialog-title"
      onCancel={close}
      onClick={({ target }) => target === element.current && close()}
    >
      <div class="sheet">
        <h2 id="dialog-title">{rows.length > 0 ? `${title} ${nameOf(rows)}` : title}</h2>
        <Body rows={rows} close={close} />
        <Button icon="close" look="wordless" onClick={close}>
          Close
        </Button>
      </div>
    </dialog>
  );
}

export function Dialogs(): JSX.Element | null {
  return dialog.value && <Modal {...dialog.value} />;
}
