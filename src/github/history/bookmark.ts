const FULL_PAGE = 50;
/** A timeout costs ten seconds and some quota, so a larger page is tried again only this seldom. */
const PAGES_BEFORE_GROWING = 30;

/**
 * A place in the history, with the page size that works there. Callers keep it as their cursor, so
 * the size outlasts a job, a process and a checkpoint.
 */
export interface Bookmark {
  /** GitHub's cursor. */
  after?: string;
  size: number;
  /** How many pages were read at this size. */
  pages: number;
}

/** A cursor of GitHub's own, as earlier releases stored it, has no size. */
export function bookmarkOf(cursor: string | undefined): Bookmark {
  const [, size, pages, after] = /^(\d+) (\d+) (.+)$/.exec(cursor ?? '') ?? [];
  return after
    ? { after, size: Number(size), pages: Number(pages) }
    : { after: cursor, size: FULL_PAGE, pages: 0 };
}

export function halved({ after, size }: Bookmark): Bookmark {
  return { after, size: Math.floor(size / 2), pages: 0 };
}

/** The cursor after a page that GitHub ended at `after`. */
export function nextCursor({ size, pages }: Bookmark, after: string): string {
  if (size >= FULL_PAGE) return after;
  return pages + 1 < PAGES_BEFORE_GROWING
    ? `${size} ${pages + 1} ${after}`
    : `${Math.min(size * 2, FULL_PAGE)} 0 ${after}`;
}
