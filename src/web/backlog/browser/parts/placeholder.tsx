import type { ComponentChildren, JSX } from 'preact';
import { Button } from './button.js';
import { Icon, type IconName } from './icon.js';

export function Empty(props: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="placeholder">
      <Icon name={props.icon} />
      <strong>{props.title}</strong>
      {props.children}
    </div>
  );
}

export function Failed(props: { title: string; message: string; retry: () => void }): JSX.Element {
  return (
    <Empty icon="alert" title={props.title}>
      <p role="alert">{props.message}</p>
      <Button onClick={props.retry}>Try again</Button>
    </Empty>
  );
}

export function Loading({ what }: { what: string }): JSX.Element {
  return (
    <div class="skeleton" aria-busy="true">
      <span class="unseen">Loading {what}…</span>
      <i />
      <i />
      <i />
    </div>
  );
}
