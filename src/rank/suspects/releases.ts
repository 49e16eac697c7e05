import type { GitRepository } from '../../git/repository.js';
import { listTags, stampOfTags, type Tag } from '../../git/tags.js';
import { compareVersions, parseVersion, type Version } from '../../text/versions.js';
import { plainName } from './own-names.js';

export interface Release extends Tag, Version {
  /** What the tag is a version of, as a plain name. Empty for the repository as a whole. */
  product: string;
}

const NO_PRODUCT = /(?:^|[-_/])(?:releases?|rel|versions?|tags?|parent)$/;

const kept = new WeakMap<GitRepository, { stamp?: string; releases: Release[] }>();

/** The tags that are versions, earliest version first. They are read again once a tag has changed. */
export async function releasesIn(repository: GitRepository): Promise<Release[]> {
  const stamp = stampOfTags(repository);
  const known = kept.get(repository);
  if (stamp !== undefined && known?.stamp === stamp) return known.releases;
  const releases = releasesOf(await listTags(repository));
  kept.set(repository, { stamp, releases });
  return releases;
}

function releasesOf(tags: readonly Tag[]): Release[] {
  return tags
    .flatMap((tag) => {
      const version = parseVersion(tag.name);
      if (!version) return [];
      return { ...tag, ...version, product: plainName(version.prefix.replace(NO_PRODUCT, '')) };
    })
    .sort(compareVersions);
}

/**
 * The release that a version stands for. `2.3` is `2.3.0`, or else the first of its series, and
 * `2.3.x` is the first of it or, with `isEnd`, the last.
 */
export function findRelease(
  releases: readonly Release[],
  written: string,
  isEnd: boolean,
): Release | undefined {
  const series = written.replace(/(?:\.[x*])+$/i, '');
  const version = parseVersion(series);
  if (!version) return undefined;
  const inSeries = releases.filter(
    ({ numbers, stage }) =>
      !stage && !version.stage && version.numbers.every((number, at) => number === numbers[at]),
  );
  if (series !== written) return inSeries.at(isEnd ? -1 : 0);
  return releases.find((release) => compareVersions(release, version) === 0) ?? inSeries[0];
}

/** The final release that users had before this one. A later patch of an old series is none. */
export function releaseBefore(releases: readonly Release[], next: Release): Release | undefined {
  return releases.findLast(
    (release) =>
      release.product === next.product &&
      !release.stage &&
      release.time <= next.time &&
      release.commit !== next.commit &&
      compareVersions(release, next) < 0,
  );
}
