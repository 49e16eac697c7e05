import type { JSX } from 'preact';
import type { Row } from '../../api.js';
import { setMark } from '../state/changes.js';
import { openDialog, whyWritingIsOff } from '../state/dialog.js';
import { markInForce } from '../state/lanes.js';
import { Button } from './button.js';

/** What can be done alike to one issue and to a selection. */
export function IssueButtons({ rows }: { rows: Row[] }): JSX.Element {
  return (
    <>
      {rows.every(markInForce) ? (
        <Button icon="restore" shortcut="d" onClick={() => setMark(rows, null)}>
          Restore
        </Button>
      ) : (
        <Button icon="dismissed" shortcut="d" onClick={() => setMark(rows, { kind: 'dismissed' })}>
          Dismiss
        </Button>
      )}
      <Button icon="snoozed" shortcut="s" onClick={() => openDialog('snooze', rows)}>
        Snooze
      </Button>
      {rows.some((row) => row.suggestedLabels.length > 0) && (
        <Button
          icon="missing_labels"
          shortcut="l"
          offBecause={whyWritingIsOff()}
          onClick={() => openDialog('label', rows)}
        >
          Label
        </Button>
      )}
      <Button
        icon="person"
        shortcut="a"
        offBecause={whyWritingIsOff()}
        onClick={() => openDialog('assign', rows)}
      >
        Assign
      </Button>
    </>
  );
}
