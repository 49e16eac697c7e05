import { computed } from '@preact/signals';
import { addTo, groupBy } from '../../../../support/collections.js';
import type { Row } from '../../api.js';
import { overview, rows } from './backlog.js';
import { FINDING_NAMES, LANES, lanesOf } from './lanes.js';
import { found } from './search.js';
import { view } from './view.js';

export const FACETS = ['label', 'area', 'owner'] as const;
export type Facet = (typeof FACETS)[number];

// One signal each, so that opening an issue filters and sorts nothing.
export const lane = computed(() => LANES.find((name) => name === view.value.lane) ?? 'all');
const sort = computed(() => view.value.sort);
export const chosen = {
  label: computed(() => view.value.label),
  area: computed(() => view.value.area),
  owner: computed(() => view.value.owner),
};

/** The area and the folders above it, from the top down. */
export function foldersOf(area: string): string[] {
  return area.split('/').map((_, at, names) => names.slice(0, at + 1).join('/'));
}

const VALUES: Record<Facet, (row: Row) => string[]> = {
  label: (row) => [...row.labels, ...row.suggestedLabels.map(({ name }) => name)],
  area: (row) => (row.area === null ? [] : foldersOf(row.area)),
  owner: (row) => [...new Set([...row.owners, ...row.assignees])],
};

/** The rows that pass the search and every filter, or every other one. */
function filtered(except?: Facet): Row[] {
  const numbers = found.value;
  const filters = FACETS.filter((facet) => facet !== except && chosen[facet].value);
  // The map can also choose one file as the area.
  const passes = (row: Row, facet: Facet): boolean =>
    VALUES[facet](row).includes(chosen[facet].value) ||
    (facet === 'area' && row.file === chosen.area.value);
  return rows.value.filter(
    (row) => (numbers?.has(row.number) ?? true) && filters.every((facet) => passes(row, facet)),
  );
}

function countBy(all: readonly Row[], keysOf: (row: Row) => string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const row of all) for (const key of keysOf(row)) addTo(counts, key, 1);
  return counts;
}

function inLane(all: Row[]): Row[] {
  const name = lane.value;
  return all.filter((row) => lanesOf(row).includes(name));
}

const matching = computed(() => filtered());

export const laneCounts = computed(() => countBy(matching.value, lanesOf));
export const inAnyArea = computed(() => inLane(filtered('area')));

/** Of the run as it was loaded. */
export function allChoicesOf(facet: Facet): string[] {
  return overview.value ? [...new Set(rows.peek().flatMap(VALUES[facet]))] : [];
}

/** How many issues each choice of a filter would leave. */
export function choicesOf(facet: Facet): Map<string, number> {
  return countBy(inLane(filtered(facet)), VALUES[facet]);
}

export const listed = computed(() => {
  const name = lane.value;
  const chanceOf = (row: Row): number =>
    row.findings.find((finding) => finding.name === name)?.probability ?? 0;
  const newest = (a: Row, b: Row): number => b.createdAt - a.createdAt || b.number - a.number;
  const sorted = inLane(matching.value).sort(newest);
  if (sort.value === 'oldest') sorted.reverse();
  else if (sort.value !== 'newest' && name in FINDING_NAMES)
    sorted.sort((a, b) => chanceOf(b) - chanceOf(a));
  return name === 'duplicate' ? [...groupBy(sorted, ({ group }) => group).values()].flat() : sorted;
});
