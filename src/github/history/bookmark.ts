import { QueryTooHeavyError } from '../errors.js';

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

/** GitHub stops a query after ten seconds, so a page of long threads is read in smaller ones. */
export async function readShrinking<T>(
  bookmark: Bookmark,
  read: (bookmark: Bookmark) => Promise<T>,
): Promise<{ page: T; bookmark: Bookmark }> {
  try {
    return { page: await read(bookmark), bookmark };
  } catch (error) {
    const { after, size } = bookmark;
    if (!(error instanceof QueryTooHeavyError) || size === 1) throw error;
    return readShrinking({ after, size: Math.floor(size / 2), pages: 0 }, read);
  }
}

/** The cursor after a page. An empty page has no end, and leaves the place as it was. */
export function nextCursor(bookmark: Bookmark, end: string | null): string | undefined {
  const { size, pages } = bookmark;
  const after = end ?? bookmark.after;
  if (size >= FULL_PAGE || !after) return after;
  return pages + 1 < PAGES_BEFORE_GROWING
    ? `${size} ${pages + 1} ${after}`
    : `${Math.min(size * 2, FULL_PAGE)} 0 ${after}`;
}
