import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { GitRepository } from './repository.js';

export interface Tag {
  name: string;
  commit: string;
  /** Of the commit, in seconds. */
  time: number;
}

// A field with `*` is filled for an annotated tag, and its twin for a plain one.
const FORMAT =
  '%(refname:strip=2) %(if)%(*objectname)%(then)%(*objectname)%(else)%(objectname)%(end) %(committerdate:unix)%(*committerdate:unix)';

/** A file system's clock may be this coarse, so a later change could leave the same time. */
const SETTLED_AFTER_MS = 2000;

/** The tags that point at commits. */
export async function listTags(repository: GitRepository): Promise<Tag[]> {
  const output = await repository.run(['for-each-ref', `--format=${FORMAT}`, 'refs/tags']);
  return output
    .toString()
    .split('\n')
    .flatMap((line) => {
      const [name = '', commit = '', time] = line.split(' ');
      return time ? { name, commit, time: Number(time) } : [];
    });
}

/** Differs whenever the tags do, and starts no process. Absent just after a change. */
export function stampOfTags({ commonDirectory }: GitRepository): string | undefined {
  // Git writes a ref by renaming a file, which changes the time of its folder.
  const places = [
    ...['packed-refs', 'reftable'].map((name) => join(commonDirectory, name)),
    ...foldersFrom(join(commonDirectory, 'refs', 'tags')),
  ];
  const times = places.map((place) => statSync(place, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  return times.every((time) => time < Date.now() - SETTLED_AFTER_MS) ? times.join() : undefined;
}

function foldersFrom(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const inner = entries.filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => foldersFrom(join(folder, name)))];
}
