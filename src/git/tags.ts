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
