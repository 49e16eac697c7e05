import { unlessGitFails } from './process.js';
import type { GitRepository } from './repository.js';

export interface Hunk {
  /** As it was named after the commit, or before it if the commit deleted it. */
  path: string;
  /** A guess at the enclosing definition: the last unindented line before the first change. */
  heading: string;
  /** Each starts with `+`, `-` or a space. Empty where the change has no text, as in a binary file. */
  lines: string[];
}

const PATCHES = [
  // Git takes a larger file for binary, which bounds the size of a patch.
  ...['-c', 'core.bigFileThreshold=1m', '-c', 'core.quotePath=false', '--literal-pathspecs'],
  ...['diff-tree', '--stdin', '-r', '-p', '--unified=2', '--find-renames', '-l100'],
  ...['--no-ext-diff', '--no-textconv'],
];

/** Each commit's hunks, in `paths` if any are given. A partial clone that lacks the blobs gives nothing. */
export async function readPatches(
  repository: GitRepository,
  shas: readonly string[],
  paths: readonly string[] = [],
): Promise<Map<string, Hunk[]> | undefined> {
  const patches = new Map(shas.map((sha): [string, Hunk[]] => [sha, []]));
  if (shas.length === 0) return patches;
  const output = await unlessGitFails(
    repository.run([...PATCHES, '--', ...paths], `${shas.join('\n')}\n`),
  );
  if (!output) return undefined;
  let hunks: Hunk[] = [];
  let hunk: Hunk = { path: '', heading: '', lines: [] };
  let isInHeader = false;
  for (const line of output.toString().split('\n')) {
    if (!isInHeader && /^[-+ ]/.test(line)) hunk.lines.push(line);
    else if (line.startsWith('diff --git ')) {
      hunks.push((hunk = { path: pathIn(line), heading: '', lines: [] }));
      isInHeader = true;
    } else if (line.startsWith('@@ ')) {
      if (!isInHeader) hunks.push((hunk = { ...hunk, lines: [] }));
      hunk.heading = line.slice(line.indexOf('@@', 2) + 3);
      isInHeader = false;
    } else hunks = patches.get(line) ?? hunks;
  }
  for (const each of [...patches.values()].flat()) each.heading = headingOf(each);
  return patches;
}

/** Git looks above the hunk's context, which may itself begin the next definition. */
function headingOf({ heading, lines }: Hunk): string {
  const firstChange = lines.findIndex((line) => !line.startsWith(' '));
  return (
    lines
      .slice(0, firstChange + 1)
      .findLast((line) => /^.[a-z_$]/i.test(line))
      ?.slice(1) ?? heading
  );
}

function pathIn(header: string): string {
  const quoted = / "b\/(.*)"$/.exec(header)?.[1];
  return quoted?.replace(/\\(["\\])/g, '$1') ?? header.slice(header.lastIndexOf(' b/') + 3);
}
