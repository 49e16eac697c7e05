import { addTo, sumOf } from '../../support/collections.js';
import type { BacklogFile } from './types.js';

/** With less than this on all its files together, a ranking is a shrug. */
const LEAST_TOTAL = 0.25;

/** The deepest folder that holds most of the files' probability. */
export function areaOf(files: readonly Pick<BacklogFile, 'path' | 'probability'>[]): string | null {
  const total = sumOf(files, ({ probability }) => probability);
  if (total < LEAST_TOTAL) return null;
  const byFolder = new Map<string, number>();
  for (const { path, probability } of files)
    for (const folder of foldersOf(path)) addTo(byFolder, folder, probability);
  // Folders that each hold more than half lie one inside the other, the outermost first.
  return [...byFolder].findLast(([, probability]) => probability > total / 2)?.[0] ?? null;
}

function foldersOf(path: string): string[] {
  const names = path.split('/').slice(0, -1);
  return names.length === 0 ? ['.'] : names.map((_, at) => names.slice(0, at + 1).join('/'));
}
