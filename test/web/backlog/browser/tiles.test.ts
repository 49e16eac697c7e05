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

const layOut = (width: number, height: number) =>
  tilesOf(placesIn('', rows), { left: 0, top: 0, width, height });

it('sizes a tile by its issues', () => {
  const [src, docs] = layOut(1200, 800)
    .filter(({ depth }) => depth === 0)
    .map(({ box }) => box.width * box.height);
  expect(src! / docs!).toBeCloseTo(4, 0);
});

it('opens a folder only where it has the room', () => {
  expect(layOut(1200, 800).map(({ place }) => place.path)).toContain('src/app/api/get.c');
  expect(layOut(100, 80)).toHaveLength(3);
});
