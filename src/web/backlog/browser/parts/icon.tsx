import type { JSX } from 'preact';

const RING = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

/** Strokes on a square of 24. Each lane has one under its own name. */
const PATHS = {
  hunch: 'M4 12a8 8 0 1 0 16 0a8 8 0 1 0-16 0M12 1.5v6M12 16.5v6M1.5 12h6M16.5 12h6',
  all: 'M3 13l3-8h12l3 8v6H3zM3 13h5l1.5 3h5l1.5-3h5',
  duplicate: 'M9 9h11v11H9zM15 9V4H4v11h5',
  already_fixed: 'M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M2 12h6M16 12h6',
  no_change: `${RING}M6 18L18 6`,
  needs_info: `${RING}M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .8-1 1.5M12 16.8v.1`,
  missing_labels: 'M3 4h8l10 10-7 7L3 11zM7.5 8.5v.1',
  well_located:
    'M12 21c-4-4-7-7.5-7-11a7 7 0 0 1 14 0c0 3.5-3 7-7 11zM10 10a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  snoozed: `${RING}M12 7v5l3 2`,
  dismissed: 'M3 5h18v4H3zM5 9v10h14V9M10 13h4',
  suggestion: 'M12 3l2.3 6.7L21 12l-6.7 2.3L12 21l-2.3-6.7L3 12l6.7-2.3z',
  person: 'M8 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4.5 21a7.5 6 0 0 1 15 0',
  brief: 'M9 3h6v4H9zM9 5H5v16h14V5h-4M9 12h6M9 16h4',
  external: 'M14 4h6v6M20 4l-9 9M18 14v6H4V6h6',
  search: 'M4 11a7 7 0 1 0 14 0a7 7 0 1 0-14 0M16 16l5 5',
  refresh: 'M20 12a8 8 0 1 1-2.6-5.9L20 8.5M20 3.5v5h-5',
  keyboard: 'M2 6h20v12H2zM6 10v.1M10 10v.1M14 10v.1M18 10v.1M8 14h8',
  folder: 'M3 5h6l2 3h10v11H3z',
  restore: 'M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3',
  back: 'M15 5l-7 7 7 7',
  check: 'M4 12.5l5 5L20 6.5',
  close: 'M6 6l12 12M18 6L6 18',
  alert: 'M12 3l10 17H2zM12 10v4M12 17v.1',
  lock: 'M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
