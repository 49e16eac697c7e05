import { counted } from '../../signals/shared/wording.js';
import type { SuspectRange } from './types.js';

/** Such as "the 214 commits from v2.7.2 to v2.8.0". `name` makes a tag safe to show. */
export function describeRange(
  { good, bad, commits }: SuspectRange,
  name: (tag: string) => string,
): string {
  const ends = bad === null ? `since ${name(good)}` : `from ${name(good)} to ${name(bad)}`;
  return `the ${counted(commits, 'commit')} ${ends}`;
}
