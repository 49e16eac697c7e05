import type { ComponentChildren, JSX } from 'preact';
import type { Finding, SuggestedLabel } from '../../../../triage/backlog/types.js';
import type { Detail, Row } from '../../api.js';
import { Button } from '../parts/button.js';
import { Chance } from '../parts/chips.js';
import { Icon, type IconName } from '../parts/icon.js';
import { Sentence } from '../parts/phrases.js';
import { issueUrl } from '../state/backlog.js';
import { isWriting } from '../state/batch.js';
import { applyLabels } from '../state/changes.js';
import { openDialog, whyWritingIsOff } from '../state/dialog.js';
import { copyReply, replyTo } from '../state/hand-over.js';
import { FINDING_NAMES } from '../state/lanes.js';

interface ItemProps extends Pick<Finding, 'probability' | 'reason'> {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}

function Item({ icon, title, probability, reason, children }: ItemProps): JSX.Element {
  return (
    <li>
      <Icon name={icon} />
      <div>
        <strong>{title}</strong>{' '}
        {probability === null ? (
          <span class="note">by a rule</span>
        ) : (
          <Chance probability={probability} />
        )}
        <p>
          <Sentence text={reason} />
        </p>
      </div>
      {children}
    </li>
  );
}

function LabelItem({ row, label }: { row: Row; label: SuggestedLabel }): JSX.Element {
  const off = whyWritingIsOff();
  return (
    <Item icon="missing_labels" title={`Label “${label.name}”`} {...label}>
      <Button
        offBecause={off}
        disabled={isWriting.value}
        onClick={() => (off ? openDialog('label', [row]) : void applyLabels([row], label.name))}
      >
        Apply
      </Button>
    </Item>
  );
}

function FindingItem({ detail, finding }: { detail: Detail; finding: Finding }): JSX.Element {
  const { name } = finding;
  const reply = replyTo(finding, detail);
  const isOnGitHub = issueUrl(detail.number) !== undefined;

  return (
    <Item icon={name} title={FINDING_NAMES[name]} {...finding}>
      {reply && (
        <Button
          icon={isOnGitHub ? 'external' : 'brief'}
          onClick={() => void copyReply(detail, reply)}
        >
          {isOnGitHub ? reply.title : 'Copy a reply'}
        </Button>
      )}
    </Item>
  );
}

export function Findings({ row, detail }: { row: Row; detail: Detail }): JSX.Element {
  const { suggestedLabels } = detail;
  // Each suggested label has a line of its own.
  const findings = detail.findings.filter(
    ({ name }) => name !== 'missing_labels' || suggestedLabels.length === 0,
  );
  return (
    <section class="findings">
      <h3>
        <Icon name="suggestion" /> Hunch suggests
        <span class="note">
          Chance of a change to the code <Chance probability={detail.fixChance} />
        </span>
      </h3>
      {findings.length + suggestedLabels.length === 0 ? (
        <p class="note">Nothing stands out about this issue.</p>
      ) : (
        <ul>
          {findings.map((finding) => (
            <FindingItem key={finding.name} detail={detail} finding={finding} />
          ))}
          {suggestedLabels.map((label) => (
            <LabelItem key={`label ${label.name}`} row={row} label={label} />
          ))}
        </ul>
      )}
    </section>
  );
}
