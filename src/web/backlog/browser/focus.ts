/** Moves the focus once the change that was just made has been drawn. */
export function focusSoon(selector: string): void {
  queueMicrotask(() =>
    document.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true }),
  );
}

export const CURRENT_ROW = '.row[aria-current="true"] a';
export const ISSUE_PANE = '#issue';
