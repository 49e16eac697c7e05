import { hashText } from '../text/terms.js';

/** A 53-bit hash that stands for a path in stored commits, which are then read without making a string. */
export type PathKey = number;

const LOW_RANGE = 2 ** 21;

export function pathKeyOf(path: string): PathKey {
  return hashText(path) * LOW_RANGE + (hashText(`/${path}`) >>> 11);
}

/** Two words for each key. */
export function packPathKeys(paths: readonly string[]): Int32Array {
  return Int32Array.from(
    paths.map(pathKeyOf).flatMap((key) => {
      const high = Math.floor(key / LOW_RANGE);
      return [high, key - high * LOW_RANGE];
    }),
  );
}

export function unpackPathKeys(words: Int32Array): PathKey[] {
  const keys: PathKey[] = [];
  for (let at = 0; at < words.length; at += 2) keys.push(words[at]! * LOW_RANGE + words[at + 1]!);
  return keys;
}
