import { hierarchy, treemap } from 'd3-hierarchy';
import { groupBy, sumOf } from '../../../../support/collections.js';
import type { Row } from '../../api.js';

/** A folder or a file, with the number of issues whose fix probably lies in it. */
export interface Place {
  path: string;
  name: string;
  /** The rest are issues in the folder itself for which no file stands out. */
  kind: 'folder' | 'file' | 'rest';
  count: number;
  children: Place[];
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Tile {
  place: Place;
  box: Box;
  depth: number;
  /** Whether further tiles show what it holds. */
  isOpen: boolean;
}

const HEADING_HEIGHT = 24;
const PADDING = 3;
const LEAST_TO_OPEN = { width: 110, height: 90, areaForEach: 1500 };
/** Of an average tile. A smaller one would be a sliver that no one can click. */
const LEAST_SIZE = 1 / 8;

/** What lies directly in `folder`, which is empty for the top of the repository. */
export function placesIn(folder: string, rows: readonly Row[]): Place[] {
  const prefix = folder && `${folder}/`;
  const pathOf = ({ area, file }: Row): string => file ?? (area === '.' ? '' : `${area}/`);
  const inside = rows.filter((row) => row.area !== null && pathOf(row).startsWith(prefix));
  const groups = groupBy(inside, (row) => /^[^/]*\/?/.exec(pathOf(row).slice(prefix.length))![0]);
  return [...groups].map(([name, group]): Place => {
    const leaf = { name, count: group.length, children: [] };
    if (name === '') return { ...leaf, name: 'several files', path: folder || '.', kind: 'rest' };
    if (!name.endsWith('/')) return { ...leaf, path: prefix + name, kind: 'file' };
    const path = prefix + name.slice(0, -1);
    const children = placesIn(path, group);
    const [only] = children;
    // A folder that holds nothing but another would cost a click and tell nothing.
    if (children.length === 1 && only!.kind === 'folder')
      return { ...only!, name: name + only!.name };
    return { ...leaf, path, kind: 'folder', children };
  });
}

/** Sizes each place by its issues, and opens the folders that have the room. A folder comes before its contents. */
export function tilesOf(places: Place[], within: Box, depth = 0): Tile[] {
  const least = (LEAST_SIZE * sumOf(places, ({ count }) => count)) / places.length;
  const sorted = places.toSorted((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1));
  const root = hierarchy<Place | null>(null, (place) => (place ? null : sorted)).sum((place) =>
    place ? Math.max(place.count, least) : 0,
  );
  const layOut = treemap<Place | null>()
    .size([within.width, within.height])
    .round(true)
    .paddingInner(depth === 0 ? 2 * PADDING : PADDING);
  return (layOut(root).children ?? []).flatMap(({ data, x0, y0, x1, y1 }) => {
    const place = data!;
    const [left, top, width, height] = [within.left + x0, within.top + y0, x1 - x0, y1 - y0];
    const hasRoom =
      width >= LEAST_TO_OPEN.width &&
      height >= LEAST_TO_OPEN.height &&
      width * height >= LEAST_TO_OPEN.areaForEach * place.children.length;
    const isOpen = hasRoom && place.children.some(({ kind }) => kind !== 'rest');
    const inside = {
      left: left + PADDING,
      top: top + HEADING_HEIGHT,
      width: width - 2 * PADDING,
      height: height - HEADING_HEIGHT - PADDING,
    };
    const tile = { place, box: { left, top, width, height }, depth, isOpen };
    return [tile, ...(isOpen ? tilesOf(place.children, inside, depth + 1) : [])];
  });
}
