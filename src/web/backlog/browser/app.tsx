import type { JSX } from 'preact';
import { Dialogs } from './dialogs/dialogs.js';
import { Header } from './header.js';
import { IssuePane } from './issue/issue-pane.js';
import { Lanes } from './list/lanes.js';
import { ListPane } from './list/list-pane.js';
import { CodeMap } from './map/code-map.js';
import { Failed, Loading } from './parts/placeholder.js';
import { Scorecard } from './scorecard.js';
import { load, loadFailure, overview } from './state/backlog.js';
import { opened } from './state/selection.js';
import { view } from './state/view.js';
import { Toast } from './toast.js';
import { useComputed } from '@preact/signals';

function Main(): JSX.Element {
  const tab = useComputed(() => view.value.tab).value;
  const isReading = useComputed(() => opened.value !== undefined).value;
  if (!overview.value)
    return (
      <main>
        {loadFailure.value ? (
          <Failed
            title="The backlog did not load"
            message={loadFailure.value}
            retry={() => void load()}
          />
        ) : (
          <Loading what="the backlog" />
        )}
      </main>
    );
  if (tab === 'scorecard') return <Scorecard />;
  return (
    <main class="panes" data-shows={tab === 'map' ? 'map' : isReading ? 'issue' : 'list'}>
      <Lanes />
      <ListPane />
      {tab === 'map' ? <CodeMap /> : <IssuePane />}
    </main>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <Main />
      <Toast />
      <Dialogs />
    </>
  );
}
