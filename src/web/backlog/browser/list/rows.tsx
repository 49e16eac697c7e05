import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { listed } from '../state/listing.js';
import { current, place } from '../state/selection.js';
import { IssueRow } from './row.js';

const ROW_HEIGHT = 4 * parseFloat(getComputedStyle(document.documentElement).fontSize);
const SPARE_ROWS = 6;

/** Draws only the rows in sight, and the current one, which may hold the focus. */
export function Rows(): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [firstInSight, setFirstInSight] = useState(0);
  const [height, setHeight] = useState(innerHeight);
  const [all, at] = [listed.value, place.value];
  const follow = (): void => setFirstInSight(Math.floor(frame.current!.scrollTop / ROW_HEIGHT));

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setHeight(frame.current?.clientHeight ?? 0));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    const element = frame.current!;
    const top = Math.max(at, 0) * ROW_HEIGHT;
    element.scrollTop = Math.min(
      top,
      Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight),
    );
    follow();
  }, [at, current.value?.number, height]);

  const from = Math.max(0, firstInSight - SPARE_ROWS);
  const length = Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const places = [...new Set([...Array.from({ length }, (_, step) => from + step), at])]
    .filter((each) => all[each])
    .sort((a, b) => a - b);
  return (
    <div class="rows" ref={frame} onScroll={follow}>
      <ul style={{ height: `${all.length * ROW_HEIGHT}px` }}>
        {places.map((each) => (
          <IssueRow
            key={all[each]!.number}
            row={all[each]!}
            at={each}
            of={all.length}
            height={ROW_HEIGHT}
            isCurrent={each === at}
            isTabStop={each === Math.max(at, 0)}
            continuesGroup={all[each - 1]?.group === all[each]!.group}
          />
        ))}
      </ul>
    </div>
  );
}
