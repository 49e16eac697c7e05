import type { JSX } from 'preact';
import { Button } from '../parts/button.js';
import { Suggestion } from '../parts/chips.js';
import { isWriting } from '../state/batch.js';
import { applyLabels } from '../state/changes.js';
import type { DialogProps } from '../state/dialog.js';

export function Label({ rows, close }: DialogProps): JSX.Element {
  return (
    <>
      <ul class="preview" tabIndex={0} aria-label="The labels to add">
        {rows.map(({ number, title, suggestedLabels }) => (
          <li key={number}>
            <span class="title">
              <span class="number">#{number}</span> <bdi>{title}</bdi>
            </span>
            <span class="chips">
              {suggestedLabels.map(({ name, probability }) => (
                <Suggestion
                  key={name}
                  icon="missing_labels"
                  text={name}
                  probability={probability}
                />
              ))}
            </span>
          </li>
        ))}
      </ul>
      <div class="buttons">
        <Button onClick={close}>Cancel</Button>
        <Button
          look="primary"
          autofocus
          disabled={isWriting.value}
          onClick={() => (close(), void applyLabels(rows))}
        >
          Apply on GitHub
        </Button>
      </div>
    </>
  );
}
