import type { Snapshot } from '../../corpus/snapshot.js';
import { listNewest } from '../../git/commit-list.js';
import { unlessGitFails } from '../../git/process.js';
import type { Tag } from '../../git/tags.js';
import type { VersionClaim } from '../../text/issue/version-claims.js';
import { compareVersions } from '../../text/versions.js';
import { ownNames, plainName } from './own-names.js';
import { findRelease, type Release, releaseBefore, releasesIn } from './releases.js';

/** The two ends of a regression. Without `bad`, it is open to the ranked commit. */
export interface Bounds {
  good: Point;
  bad?: Point;
  /** False where `good` is only the version before the first bad one. */
  isGoodTested: boolean;
}

type Point = Tag | Release;

const SHORT_ID = 7;

export function tellsOfRegression(claims: readonly VersionClaim[]): boolean {
  return claims.some(({ verdict }) => verdict !== 'bad');
}

/** The narrowest range that the claims about our own versions allow. `repo` is `owner/name`. */
export async function findBounds(
  snapshot: Snapshot,
  claims: readonly VersionClaim[],
  repo = '',
): Promise<Bounds | undefined> {
  const releases = claims.every(({ isCommit }) => isCommit)
    ? []
    : await releasesIn(snapshot.repository);
  const points: Record<VersionClaim['verdict'], Point[]> = { good: [], bad: [], firstBad: [] };
  for (const claim of claims) {
    const point = claim.isCommit
      ? await commitNamed(snapshot, claim.version)
      : releaseNamed(await releasesFor(snapshot, releases, claim, repo), claim);
    if (point) points[claim.verdict].push(point);
  }
  const bads = [...points.bad, ...points.firstBad].sort(compare);
  // A blamed commit says more than any release.
  const blamed = points.firstBad.filter((point) => !isRelease(point));
  const tested = points.good
    .sort(compare)
    .findLast((good) => bads.length === 0 || compare(good, bads.at(-1)!) < 0);
  if (tested && blamed.length === 0)
    return { good: tested, bad: bads.find((bad) => compare(tested, bad) < 0), isGoodTested: true };
  const firsts = (blamed.length > 0 ? blamed : points.firstBad).sort(compare);
  const [first] = firsts;
  if (!first) return undefined;
  const good = isRelease(first)
    ? releaseBefore(releases, first)
    : await commitNamed(snapshot, `${first.commit}^`);
  return good && { good, bad: isRelease(first) ? first : firsts.at(-1), isGoodTested: false };
}

function isRelease(point: Point): point is Release {
  return 'numbers' in point;
}

function compare(a: Point, b: Point): number {
  return isRelease(a) && isRelease(b) ? compareVersions(a, b) : a.time - b.time;
}

/** `id` is hexadecimal, so git cannot take it for an option. */
async function commitNamed({ repository }: Snapshot, id: string): Promise<Point | undefined> {
  const [found] = (await unlessGitFails(listNewest(repository, [`${id}^{commit}`], 1))) ?? [];
  return found && { name: found.sha.slice(0, SHORT_ID), commit: found.sha, time: found.time };
}

/** Looks through each list in turn. A version that several packages have tells nothing. */
function releaseNamed(lists: Release[][], { version, verdict }: VersionClaim): Release | undefined {
  for (const releases of lists) {
    const found = findRelease(releases, version, verdict === 'bad');
    if (!found) continue;
    const others = releases.filter(({ product }) => product !== found.product);
    const rival = findRelease(others, version, verdict === 'bad');
    return rival && rival.commit !== found.commit ? undefined : found;
  }
  return undefined;
}

/** The releases that a claim may mean, likeliest first. A dependency has none. */
async function releasesFor(
  snapshot: Snapshot,
  releases: Release[],
  { product }: VersionClaim,
  repo: string,
): Promise<Release[][]> {
  const of = (name: string): Release[] => releases.filter((release) => release.product === name);
  const repoNames = repo.split('/').map(plainName);
  if (product === undefined) return [of(''), of(repoNames.at(-1)!), releases];
  const name = plainName(product);
  if (of(name).length > 0) return [of(name), of('')];
  const isOurs =
    /^(?:release|rel)$/.test(name) ||
    repoNames.includes(name) ||
    (await snapshot.once(ownNames)).has(name);
  return isOurs ? [of(''), releases] : [];
}
