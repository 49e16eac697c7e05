import type { JSX } from 'preact';
import { shortId } from './format.js';
import { Button } from './parts/button.js';
import { Icon } from './parts/icon.js';
import { ViewLink } from './parts/links.js';
import { isRefreshing, overview, refresh } from './state/backlog.js';
import { canUndo, undo } from './state/changes.js';
import { openDialog } from './state/dialog.js';
import { view } from './state/view.js';

const TABS = { issues: 'Issues', map: 'Map', scorecard: 'Scorecard' };

export function Header(): JSX.Element {
  const { name, commit } = overview.value ?? {};
  return (
    <header class="top">
      <h1>
        <Icon name="hunch" />
        <span class="brand">Hunch</span> <span class="repository">{name}</span>
      </h1>
      {commit && <code title="The commit that was read">{shortId(commit)}</code>}
      <nav aria-label="Views">
        {Object.entries(TABS).map(([tab, title]) => (
          <ViewLink key={tab} to={{ tab }} isCurrent={view.value.tab === tab}>
            {title}
          </ViewLink>
        ))}
      </nav>
      <div class="tools">
        <Button
          icon="restore"
          look="quiet"
          shortcut="z"
          disabled={!canUndo.value}
          onClick={() => void undo()}
        >
          Undo
        </Button>
        <Button
          icon="refresh"
          look="quiet"
          shortcut="r"
          disabled={!name || isRefreshing.value}
          onClick={() => void refresh()}
        >
          Refresh
        </Button>
        <Button icon="keyboard" look="quiet" shortcut="?" onClick={() => openDialog('help')}>
          Keys
        </Button>
      </div>
    </header>
  );
}
