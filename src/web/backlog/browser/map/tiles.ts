import { hierarchy, treemap, type HierarchyRectangularNode } from 'd3-hierarchy';
import { groupBy } from '../../../../support/collections.js';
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

export type Tile = HierarchyRectangularNode<Place>;

const HEADING_HEIGHT = 28;

/** What lies directly in `folder`, which is empty for the top of the repository. */
export function placesIn(folder: string, rows: readonly Row[]): Place[] {
  const prefix = folder && `${folder}/`;
  const pathOf = ({ area, file }: Row): string => file ?? (area === '.' ? '' : `${area}/`);
  const inside = rows.filter((row) => row.area !== null && pathOf(row).startsWith(prefix));
  const groups = groupBy(inside, (row) => /^[^/]*\/?/.exec(pathOf(row).slice(prefix.length))![0]);
  return [...groups].map(([name, group]): Place => {
    const leaf = { name, count: group.length, children: [] };
    if (name === '') return { ...leaf, name: 'no one file', path: folder || '.', kind: 'rest' };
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

/** Each tile's size is its number of issues. */
export function tilesOf(places: Place[], width: number, height: number): Tile[] {
  const twoLevels = places.map((place) => ({
    ...place,
    children: place.children.map((child) => ({ ...child, children: [] })),
  }));
  const root = hierarchy<Place>({
    path: '',
    name: '',
    kind: 'folder',
    count: 0,
    children: twoLevels,
  })
    .sum(({ count, children }) => (children.length > 0 ? 0 : count))
    .sort((a, b) => b.value! - a.value! || a.data.name.localeCompare(b.data.name));
  const layOut = treemap<Place>()
    .size([width, height])
    .round(true)
    .paddingInner(({ depth }) => (depth === 0 ? 6 : 2))
    .paddingOuter(({ depth }) => (depth === 0 ? 0 : 4))
    .paddingTop(({ depth }) => (depth === 0 ? 0 : HEADING_HEIGHT));
  return layOut(root).children ?? [];
}
