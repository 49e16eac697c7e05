import type { JSX } from 'preact';
import type { Row } from '../../api.js';
import { focusSoon, ISSUE_PANE } from '../focus.js';
import { age, date } from '../format.js';
import { Fact, Suggestion } from '../parts/chips.js';
import { onPlainClick } from '../parts/links.js';
import { WithCode } from '../parts/phrases.js';
import { FINDING_NAMES, markInForce } from '../state/lanes.js';
import { lane } from '../state/listing.js';
import { isTicked, open, toggle } from '../state/selection.js';
import { linkTo } from '../state/view.js';

interface Props {
  row: Row;
  at: number;
  of: number;
  height: number;
  isCurrent: boolean;
  isTabStop: boolean;
  continuesGroup: boolean;
}

export function MarkChip({ row }: { row: Row }): JSX.Element | null {
  const mark = markInForce(row);
  if (mark?.kind === 'snoozed') return <Fact icon="snoozed" text={`Until ${date(mark.until)}`} />;
  if (mark) return <Fact icon="dismissed" text="Dismissed" />;
  if (row.isBack) return <Fact icon="restore" text="Back: it changed" />;
  return row.mark && <Fact icon="restore" text="Back from snooze" />;
}

/** The finding of the lane at hand comes first, as a row has room for few. */
function suggestionsFor({ findings, suggestedLabels, duplicateOf }: Row): JSX.Element[] {
  const isOwn = ({ name }: Row['findings'][number]): number => Number(name === lane.value);
  return findings
    .toSorted((a, b) => isOwn(b) - isOwn(a))
    .flatMap(({ name, probability }) => {
      if (name === 'missing_labels' && suggestedLabels.length > 0)
        return suggestedLabels.map((label) => (
          <Suggestion
            key={`label ${label.name}`}
            icon={name}
            text={label.name}
            probability={label.probability}
          />
        ));
      const repeats = name === 'duplicate' && `Duplicate of #${duplicateOf}`;
      return (
        <Suggestion
          key={name}
          icon={name}
          text={repeats || FINDING_NAMES[name]}
          probability={probability}
        />
      );
    });
}

export function IssueRow({
  row,
  at,
  of,
  height,
  isCurrent,
  isTabStop,
  continuesGroup,
}: Props): JSX.Element {
  const { number, title, createdAt, labels, assignees } = row;
  const tabIndex = isTabStop ? 0 : -1;
  return (
    <li
      class={continuesGroup && lane.value === 'duplicate' ? 'row grouped' : 'row'}
      style={{ top: `${at * height}px`, height: `${height}px` }}
      aria-current={isCurrent}
      aria-posinset={at + 1}
      aria-setsize={of}
    >
      <label>
        <input
          type="checkbox"
          aria-label={`Select #${number}`}
          tabIndex={tabIndex}
          checked={isTicked(row)}
          onClick={({ shiftKey }) => toggle(row, shiftKey)}
        />
      </label>
      <a
        href={linkTo({ issue: String(number), tab: 'issues' })}
        tabIndex={tabIndex}
        onClick={onPlainClick(() => (open(row), focusSoon(ISSUE_PANE)))}
      >
        <bdi class="title" title={title}>
          <WithCode text={title} />
        </bdi>{' '}
        <time title={`Opened ${date(createdAt)}`}>{age(createdAt)}</time>{' '}
        <span class="chips">
          <span class="number">#{number}</span> <MarkChip row={row} />
          {suggestionsFor(row)}
          {labels.map((label) => (
            <Fact key={label} text={label} />
          ))}
          {assignees.map((login) => (
            <Fact key={`@${login}`} icon="person" text={login} />
          ))}
        </span>
      </a>
    </li>
  );
}
