import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Row } from '../../api.js';
import { issueCount } from '../format.js';
import { Button } from '../parts/button.js';
import { access } from '../state/backlog.js';
import { isWriting } from '../state/batch.js';
import { assign } from '../state/changes.js';
import type { DialogProps } from '../state/dialog.js';

export function Assign({ rows, close }: DialogProps): JSX.Element {
  const [typed, setTyped] = useState('');
  const me = access.value?.isOn ? access.value.login : null;
  const owned = rows.filter(({ codeOwner }) => codeOwner !== null);
  const owners = [...new Set(owned.map(({ codeOwner }) => codeOwner!))];
  const choose = (some: Row[], loginFor: (row: Row) => string): void => {
    close();
    void assign(some, loginFor);
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    choose(rows, () => typed.trim().replace(/^@/, ''));
  };
  return (
    <form class="choices" onSubmit={onSubmit}>
      <p class="note">GitHub notifies whoever is assigned, and undoing does not take that back.</p>
      <div class="buttons">
        <input
          aria-label="GitHub login"
          placeholder="GitHub login"
          required
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <Button look="primary" disabled={isWriting.value}>
          Assign on GitHub
        </Button>
      </div>
      {me && (
        <button type="button" disabled={isWriting.value} onClick={() => choose(rows, () => me)}>
          {me} <span class="note">you</span>
        </button>
      )}
      {owned.length > 0 && (
        <button
          type="button"
          disabled={isWriting.value}
          onClick={() => choose(owned, ({ codeOwner }) => codeOwner!)}
        >
          {owners.join(', ')}{' '}
          <span class="note">
            {rows.length > 1
              ? `each one’s code owner, for ${issueCount(owned.length)}`
              : 'code owner of the likely files'}
          </span>
        </button>
      )}
    </form>
  );
}
