import { type Hunk, readPatches } from '../../git/patches.js';
import type { Snapshot } from '../../corpus/snapshot.js';
import { sumOf } from '../../support/collections.js';
import { kindOfPath } from '../../text/file-kind.js';
import type { TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import { pathToday } from '../commit-paths.js';
import { listsDependencies } from './dependencies.js';
import type { LikelyFile } from './likely-code.js';
import type { RangeCommit } from './range-commits.js';
import { isReformatting } from './reformatting.js';

/** What a commit does beyond reformatting, in files as they are named today. */
export interface Patch {
  hunks: Hunk[];
  code: TermBag;
  tests: TermBag;
}

/** Of a larger commit, only the likely files and a few others are read. */
const MAX_FILES_PER_PATCH = 40;
const MAX_PATCH_LENGTH = 100_000;
/** Reports of one regression share their likeliest commits. */
const KEPT_PATCHES = 200;
const MAX_KEPT_LINES = 500;
/** Its heap cost, measured on Django. */
const BYTES_PER_PATCH = 18_000;

class KeptPatches extends Map<string, Patch> {
  get memoryBytes(): number {
    return this.size * BYTES_PER_PATCH;
  }
}

const keptPatches = (): KeptPatches => new KeptPatches();

/** Without blobs, each file gets one hunk without text. */
export async function patchesOf(
  snapshot: Snapshot,
  commits: readonly RangeCommit[],
  likely: readonly LikelyFile[],
): Promise<Patch[]> {
  const { repository } = snapshot;
  const kept = snapshot.once(keptPatches);
  const known = new Map(kept);
  const isLarge = ({ paths }: RangeCommit): boolean => paths.length > MAX_FILES_PER_PATCH;
  const idsOf = (some: RangeCommit[]): string[] => some.map(({ sha }) => sha);
  const large = commits.filter(isLarge);
  const telling = new Set([
    ...likely.map(({ path }) => path),
    ...large.flatMap(({ paths }) => paths.filter(listsDependencies).slice(0, 3)),
    ...large.flatMap(({ paths }) => {
      const sources = paths.filter((path) => kindOfPath(path) === 'source');
      return sources.length <= MAX_FILES_PER_PATCH ? sources : [];
    }),
  ]);
  const unread = commits.filter((commit) => !isLarge(commit) && !known.has(commit.sha));
  const digest = (hunks: Hunk[]): Patch =>
    patchOf(
      hunks.flatMap((hunk) =>
        isReformatting(hunk) ? [] : { ...hunk, path: pathToday(snapshot, hunk.path) },
      ),
    );
  const [whole, partial] = await Promise.all([
    readPatches(repository, idsOf(unread), digest),
    readPatches(repository, telling.size > 0 ? idsOf(large) : [], digest, [...telling]),
  ]);
  for (const [sha, patch] of whole ?? []) {
    if (sumOf(patch.hunks, ({ lines }) => lines.length) <= MAX_KEPT_LINES) kept.set(sha, patch);
    if (kept.size > KEPT_PATCHES) kept.delete(kept.keys().next().value!);
  }
  return commits.map(
    ({ sha, paths }) =>
      known.get(sha) ??
      whole?.get(sha) ??
      partial?.get(sha) ??
      patchOf(paths.map((path) => ({ path, heading: '', lines: [] }))),
  );
}

function patchOf(hunks: Hunk[]): Patch {
  return { hunks, code: bagOfHunks(hunks, false), tests: bagOfHunks(hunks, true) };
}

function bagOfHunks(hunks: readonly Hunk[], ofTests: boolean): TermBag {
  const lines = hunks
    .filter(({ path }) => (kindOfPath(path) === 'test') === ofTests)
    .flatMap(({ path, heading, lines }) => [
      path,
      heading,
      ...lines.filter((line) => line[0] !== ' '),
    ]);
  return bagOf(lines.join('\n').slice(0, MAX_PATCH_LENGTH));
}
