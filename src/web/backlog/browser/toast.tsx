import type { JSX } from 'preact';
import { Button } from './parts/button.js';
import { Icon } from './parts/icon.js';
import { notice, notify } from './state/notices.js';

const ICONS = { done: 'check', working: 'refresh', failed: 'alert' } as const;

export function Toast(): JSX.Element {
  const shown = notice.value;
  // A screen reader announces only what appears in a region that was there before.
  return (
    <div class="toasts" role="status">
      {shown && (
        <div class={`toast ${shown.tone}`}>
          <Icon name={ICONS[shown.tone]} />
          <p>{shown.text}</p>
          {shown.action && <Button onClick={shown.action.run}>{shown.action.title}</Button>}
          {shown.tone !== 'working' && (
            <Button icon="close" look="wordless" onClick={() => notify(null)}>
              Hide this notice
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
