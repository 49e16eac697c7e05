import { expect, it } from 'vitest';
import type { Row } from '../../../../src/web/backlog/api.js';
import { placesIn, tilesOf } from '../../../../src/web/backlog/browser/map/tiles.js';

const rows = [
  { area: 'src/app', file: 'src/app/main.c' },
  { area: 'src/app', file: null },
  { area: 'src/app/api', file: 'src/app/api/get.c' },
  { area: 'src/apple', file: null },
  { area: 'docs/guide/en', file: null },
  { area: '.', file: 'Makefile' },
  { area: null, file: null },
] as Row[];
const shown = (folder: string) =>
  placesIn(folder, rows).map(({ kind, path, count }) => `${kind} ${path} ${count}`);

it('counts each issue once, and skips folders that hold only another', () => {
  expect(shown('')).toEqual(['folder src 4', 'folder docs/guide/en 1', 'file Makefile 1']);
  expect(shown('src/app')).toEqual([
    'file src/app/main.c 1',
    'rest src/app 1',
    'folder src/app/api 1',
  ]);
});

it('sizes a tile by its issues', () => {
  const [src, docs] = tilesOf(placesIn('', rows), 1200, 800).map(
    ({ x0, x1, y0, y1 }) => (x1 - x0) * (y1 - y0),
  );
  expect(src! / docs!).toBeCloseTo(4, 0);
});
