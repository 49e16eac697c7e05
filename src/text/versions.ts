export interface Version {
  numbers: number[];
  /** Such as `rc1`, without its punctuation. Empty for a final release. */
  stage: string;
}

const VERSION =
  /(?:^|[-_@/ ]|(?<=[a-z]{2})(?=\d+\.\d))(?:v\.?|r)?(\d{1,8}(?:[._-]\d{1,8}){0,3})(?:[-._]?([a-z][a-z\d.-]{0,24}))?$/i;
const FINAL = /^(?:final|release|ga|stable|x)$/;

/** Splits `v2.3.1`, `pkg@2.3.1-rc.1` or `MATH_3_2` into what it is a version of, and which. */
export function parseVersion(name: string): (Version & { prefix: string }) | undefined {
  const match = VERSION.exec(name);
  if (!match) return undefined;
  const stage = (match[2] ?? '').toLowerCase().replace(/[.-]/g, '');
  return {
    prefix: name.slice(0, match.index).toLowerCase(),
    numbers: match[1]!.split(/[._-]/).map(Number),
    stage: FINAL.test(stage) ? '' : stage,
  };
}

/** Negative if `a` is the earlier. `2.3` equals `2.3.0`, and follows `2.3.0-rc1`. */
export function compareVersions(a: Version, b: Version): number {
  for (let at = 0; at < Math.max(a.numbers.length, b.numbers.length); at++) {
    const difference = (a.numbers[at] ?? 0) - (b.numbers[at] ?? 0);
    if (difference !== 0) return difference;
  }
  if (!a.stage || !b.stage) return Number(!a.stage) - Number(!b.stage);
  return a.stage.localeCompare(b.stage, 'en', { numeric: true });
}
