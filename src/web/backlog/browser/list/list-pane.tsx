import type { JSX } from 'preact';
import { issueCount, whole } from '../format.js';
import { Button } from '../parts/button.js';
import { IssueButtons } from '../parts/issue-buttons.js';
import { Empty } from '../parts/placeholder.js';
import { overview, rows } from '../state/backlog.js';
import { LANE_TITLES, type LaneName } from '../state/lanes.js';
import { lane, listed } from '../state/listing.js';
import { selected, toggleAll } from '../state/selection.js';
import { navigate, NO_FILTERS, view } from '../state/view.js';
import { Filters, ViewSelect } from './filters.js';
import { Rows } from './rows.js';

const WHEN_EMPTY: Partial<Record<LaneName, string>> = {
  all: 'Every open issue is dismissed or snoozed.',
  snoozed: 'A snoozed issue waits here until its day, or until it changes.',
  dismissed: 'A dismissed issue stays here until it changes. GitHub hears nothing of it.',
};

const isFiltered = (): boolean =>
  Object.keys(NO_FILTERS).some((name) => view.value[name as keyof typeof NO_FILTERS]);

function NoRows(): JSX.Element {
  if (rows.value.length === 0) return <Empty icon="check" title="There are no open issues" />;
  if (isFiltered())
    return (
      <Empty icon="search" title="No issue matches">
        <Button onClick={() => navigate(NO_FILTERS)}>Clear the search and filters</Button>
      </Empty>
    );
  return (
    <Empty icon={lane.value} title="This lane is empty">
      <p>{WHEN_EMPTY[lane.value] ?? 'Hunch finds no issue that belongs here.'}</p>
    </Empty>
  );
}

function ListHead(): JSX.Element {
  const [ticked, all] = [selected.value.length, listed.value.length];
  const hasChances = !(lane.value in WHEN_EMPTY);
  const orders = [...(hasChances ? ['Likeliest'] : []), 'Newest', 'Oldest'];
  const order = orders.find((each) => each.toLowerCase() === view.value.sort) ?? orders[0]!;
  return (
    <div class="list-head">
      <input
        type="checkbox"
        aria-label="Select all"
        checked={all > 0 && ticked === all}
        indeterminate={ticked > 0 && ticked < all}
        disabled={all === 0}
        onChange={toggleAll}
      />
      <h2 aria-live="polite">
        <span class="unseen">{LANE_TITLES[lane.value]}: </span>
        {ticked > 0 ? `${whole(ticked)} of ${whole(all)} selected` : issueCount(all)}
      </h2>
      {isFiltered() && (
        <Button look="quiet" onClick={() => navigate(NO_FILTERS)}>
          Clear filters
        </Button>
      )}
      <ViewSelect
        title="Order"
        name="sort"
        value={order.toLowerCase()}
        options={orders.map((each) => [each.toLowerCase(), `${each} first`])}
      />
    </div>
  );
}

function Warnings({ warnings }: { warnings: string[] }): JSX.Element {
  return (
    <details class="warnings">
      <summary>
        {warnings.length === 1 ? 'A warning' : `${warnings.length} warnings`} from this run
      </summary>
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </details>
  );
}

export function ListPane(): JSX.Element {
  const warnings = overview.value?.warnings ?? [];
  return (
    <section class="list" aria-label="Issues">
      <Filters />
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      <ListHead />
      {selected.value.length > 0 && (
        <div class="buttons selection" role="group" aria-label="Selection">
          <IssueButtons rows={selected.value} />
        </div>
      )}
      {listed.value.length > 0 ? <Rows /> : <NoRows />}
    </section>
  );
}
