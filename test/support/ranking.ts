import type { RankedFile, Ranking } from '../../src/rank/types.js';

export const RANKED_COMMIT = '0123456789abcdef0123456789abcdef01234567';

export function rankedFile(path: string, rest: Partial<RankedFile> = {}): RankedFile {
  return { path, probability: 0.6, lines: [3, 9], symbol: null, reasons: [], shares: {}, ...rest };
}

/** Twelve files, `src/f1.ts` to `src/f12.ts`, each less likely than the one before. */
export function rankingOf(
  files = Array.from({ length: 12 }, (_, index) =>
    rankedFile(`src/f${index + 1}.ts`, { probability: 0.6 / (index + 1) }),
  ),
  worthShowing = true,
): Pick<Ranking, 'commit' | 'files' | 'tests' | 'worthShowing'> {
  return { commit: RANKED_COMMIT, files, tests: [], worthShowing };
}
