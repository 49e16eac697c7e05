import type { JSX } from 'preact';
import { overview } from './state/backlog.js';
import { addressOf } from './state/client.js';

export function Scorecard(): JSX.Element {
  return (
    <main class="scorecard">
      {!overview.value?.hasScores && (
        <p class="note">
          The scorecard counts what the App predicted before a fix landed, and there is no such fix
          yet. To score Hunch on this repository’s past, run <code>hunch mine --all</code>,{' '}
          <code>hunch eval --task tracker</code> and <code>hunch report --eval</code>.
        </p>
      )}
      <iframe
        title="Scorecard"
        src={addressOf('/scorecard')}
        sandbox="allow-same-origin allow-popups allow-popups-to-escape-sandbox"
      />
    </main>
  );
}
