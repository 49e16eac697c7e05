import type { JSX } from 'preact';
import type { Detail, Row } from '../../api.js';
import { CURRENT_ROW, focusSoon } from '../focus.js';
import { date } from '../format.js';
import { MarkChip } from '../list/row.js';
import { Button } from '../parts/button.js';
import { Fact } from '../parts/chips.js';
import { Icon } from '../parts/icon.js';
import { IssueButtons } from '../parts/issue-buttons.js';
import { GitHubLink } from '../parts/links.js';
import { WithCode } from '../parts/phrases.js';
import { issueUrl } from '../state/backlog.js';
import { copyBrief, withDetail } from '../state/hand-over.js';
import { close } from '../state/selection.js';

/** Drawn from the row, so that it answers a key before the rest has loaded. */
export function IssueHead({ row, detail }: { row: Row; detail?: Detail }): JSX.Element {
  const { number, title, createdAt, labels, assignees } = row;
  const url = issueUrl(number);
  return (
    <div class="issue-head">
      <div class="back">
        <Button icon="back" look="quiet" onClick={() => (close(), focusSoon(CURRENT_ROW))}>
          Back to the list
        </Button>
      </div>
      <h2 id="issue-title">
        <bdi>
          <WithCode text={title} />
        </bdi>{' '}
        <span class="number">#{number}</span>
      </h2>
      <p class="chips">
        <MarkChip row={row} />
        {labels.map((label) => (
          <Fact key={label} text={label} />
        ))}
        {assignees.map((login) => (
          <Fact key={`@${login}`} icon="person" text={login} />
        ))}
        <span class="note">
          Opened {date(createdAt)}
          {detail?.author && <bdi> by {detail.author}</bdi>}
        </span>
        {url && (
          <GitHubLink url={url}>
            Open on GitHub <Icon name="external" />
          </GitHubLink>
        )}
      </p>
      <div class="buttons" role="group" aria-label="This issue">
        <IssueButtons rows={[row]} />
        <Button
          icon="brief"
          shortcut="b"
          onClick={() => (detail ? void copyBrief(detail) : withDetail(row, copyBrief))}
        >
          Copy a brief for an agent
        </Button>
      </div>
    </div>
  );
}
