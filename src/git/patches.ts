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
  ...['-c', 'core.bigFileThreshold=1m', '-c', 'core.quotePath=false'],
  // Few blobs are read twice, and a larger cache costs more to fill than it saves.
  ...['-c', 'core.deltaBaseCacheLimit=4m'],
  ...[
    '--literal-pathspecs',
    'diff-tree',
    '--stdin',
    '-r',
    '-p',
    '--unified=2',
    '--find-renames',
    '-l100',
  ],
  ...['--no-ext-diff', '--no-textconv'],
];

/**
 * What `digest` makes of each commit's hunks, in `paths` if any are given. It runs while git works on
 * the next commit. A partial clone that lacks the blobs gives nothing.
 */
export function readPatches<Patch>(
  repository: GitRepository,
  shas: readonly string[],
  digest: (hunks: Hunk[]) => Patch,
  paths: readonly string[] = [],
): Promise<Map<string, Patch> | undefined> {
  const output =
    shas.length > 0 ? repository.lines([...PATCHES, '--', ...paths], `${shas.join('\n')}\n`) : [];
  return unlessGitFails(parsePatches(output, shas, digest));
}

async function parsePatches<Patch>(
  output: AsyncIterable<string[]> | string[][],
  shas: readonly string[],
  digest: (hunks: Hunk[]) => Patch,
): Promise<Map<string, Patch>> {
  // Git prints nothing of a commit that changed none of the paths.
  const patches = new Map(shas.map((sha) => [sha, digest([])]));
  let sha: string | undefined;
  let hunks: Hunk[] = [];
  let hunk: Hunk = { path: '', heading: '', lines: [] };
  let isInHeader = false;
  const endCommit = (): void => {
    for (const each of hunks) each.heading = headingOf(each);
    if (sha) patches.set(sha, digest(hunks));
  };
  for await (const lines of output) {
    for (const line of lines) {
      if (!isInHeader && /^[-+ ]/.test(line)) hunk.lines.push(line);
      else if (line.startsWith('diff --git ')) {
        hunks.push((hunk = { path: pathIn(line), heading: '', lines: [] }));
        isInHeader = true;
      } else if (line.startsWith('@@ ')) {
        if (!isInHeader) hunks.push((hunk = { ...hunk, lines: [] }));
        hunk.heading = line.slice(line.indexOf('@@', 2) + 3);
        isInHeader = false;
      } else if (patches.has(line)) {
        endCommit();
        [sha, hunks] = [line, []];
      }
    }
  }
  endCommit();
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
