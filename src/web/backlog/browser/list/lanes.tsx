import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { whole } from '../format.js';
import { Fact, Suggestion } from '../parts/chips.js';
import { Icon } from '../parts/icon.js';
import { ViewLink } from '../parts/links.js';
import { access } from '../state/backlog.js';
import { LANE_TITLES, LANES } from '../state/lanes.js';
import { lane, laneCounts } from '../state/listing.js';

export function Lanes(): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  // On a narrow screen the lanes are a strip that scrolls.
  useEffect(() => {
    const link = list.current?.querySelector<HTMLElement>('[aria-current]');
    if (link) list.current!.scrollLeft = link.offsetLeft - link.offsetWidth / 2;
  }, [lane.value]);
  return (
    <nav class="lanes" aria-label="Lanes">
      <ul ref={list}>
        {LANES.map((name) => (
          <li key={name} class={`lane-${name}`}>
            <ViewLink to={{ lane: name, issue: '' }} isCurrent={lane.value === name}>
              <Icon name={name} />
              <span>{LANE_TITLES[name]}</span>{' '}
              <span class="count">{whole(laneCounts.value.get(name) ?? 0)}</span>
            </ViewLink>
          </li>
        ))}
      </ul>
      <div class="legend">
        <p aria-hidden="true">
          <Fact text="Set by people" /> <Suggestion text="Hunch’s guess" />
        </p>
        {access.value?.isOn === false && (
          <p>
            <Icon name="lock" /> <b>Labelling and assigning are off.</b> {access.value.reason}
          </p>
        )}
        {access.value?.isOn && (
          <p>Only you see this page. Nothing goes to GitHub until you ask for it.</p>
        )}
      </div>
    </nav>
  );
}
