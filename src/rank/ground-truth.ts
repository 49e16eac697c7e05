import { kindOfPath } from '../text/file-kind.js';

/** What a fix changed. A test that it changed is neither a hit nor an example of a wrong file. */
export interface GroundTruth {
  files: string[];
  testFiles: string[];
}

/** Changelogs are left out: nearly every fix touches one. */
export function groundTruthOf(changedPaths: readonly string[]): GroundTruth {
  const answer: GroundTruth = { files: [], testFiles: [] };
  for (const path of changedPaths) {
    const kind = kindOfPath(path);
    if (kind !== 'changelog') answer[kind === 'test' ? 'testFiles' : 'files'].push(path);
  }
  return answer;
}

/** The candidates that a model may learn from, by row, and whether the fix changed each. */
export function examplesOf(
  paths: readonly string[],
  { files, testFiles }: GroundTruth,
): { row: number; changed: boolean }[] {
  return paths.flatMap((path, row) => {
    const changed = files.includes(path);
    return changed || !testFiles.includes(path) ? [{ row, changed }] : [];
  });
}
