import type { RepoConfig } from '../../config/repo/options.js';
import { hasName } from '../policy.js';
import { codeOwnersOf } from './codeowners.js';

export interface Route {
  by: 'assign' | 'mention';
  /** Without the `@`, likeliest first. */
  owners: string[];
}

const MAX_OWNERS = 3;

/** Recent authors are left out: they never agreed to be called on, and git does not prove a login. */
export function chooseRoute(
  { route: by, min_route_chance: least }: RepoConfig,
  listed: readonly { path: string; probability: number }[],
  codeowners: string,
  author: string | null = null,
): Route | undefined {
  if (by === 'off') return undefined;
  const ownersByFile = codeOwnersOf(
    codeowners,
    listed.map(({ path }) => path),
  ).map((written) => written.filter((name) => name.startsWith('@')).map((name) => name.slice(1)));
  const chanceOf = (owner: string): number =>
    1 -
    listed.reduce(
      (missed, file, at) =>
        hasName(ownersByFile[at]!, owner) ? missed * (1 - file.probability) : missed,
      1,
    );
  // A team cannot be assigned, and the author knows of the issue.
  const isReachable = (owner: string): boolean =>
    by === 'assign' ? !owner.includes('/') : !hasName([owner], author ?? '');
  const owners = [
    ...new Map(ownersByFile.flat().map((name) => [name.toLowerCase(), name])).values(),
  ]
    .map((name) => ({ name, chance: chanceOf(name) }))
    .filter(({ name, chance }) => isReachable(name) && chance >= least)
    .sort((a, b) => b.chance - a.chance)
    .slice(0, MAX_OWNERS)
    .map(({ name }) => name);
  return owners.length > 0 ? { by, owners } : undefined;
}
