import { unlessGitFails } from '../../../git/process.js';
import type { GitRepository } from '../../../git/repository.js';
import { decodeText, isBinary } from '../../../text/decode.js';
import { kindOfPath, looksGenerated } from '../../../text/file-kind.js';
import type { LineRange } from '../../../text/outline/types.js';
import type { PastChange } from './past-changes.js';

/** A source file as it was before a commit, and which of those lines the commit touched. */
export interface Edit {
  path: string;
  before: string;
  touched: LineRange[];
}

const MAX_FILE_BYTES = 300_000;
const PATCHES = [
  'diff-tree',
  '--stdin',
  '-r',
  '-p',
  '--unified=0',
  '--full-index',
  '--diff-filter=M',
  '--no-ext-diff',
  '--no-textconv',
];
// A patch's own lines start with a sign, so none of them can pass for one of these.
const HEADER =
  /^(?:(?<sha>[\da-f]{40,64})$|index (?<from>[\da-f]+)\.\.(?<to>[\da-f]+)|@@ -(?<start>\d+)(?:,(?<count>\d+))? )/;

export function sourcesOf({ files }: PastChange): string[] {
  return files.filter((path) => kindOfPath(path) === 'source');
}

/** By commit. Where git cannot make the patches, as when blobs are missing, there are none. */
export async function readEdits(
  repository: GitRepository,
  commits: readonly PastChange[],
): Promise<Map<string, Edit[]>> {
  const patches = await unlessGitFails(
    repository.run(PATCHES, commits.map(({ sha }) => `${sha}\n`).join('')),
  );
  const diffs = parsePatches(patches?.toString('latin1') ?? '');
  const wanted = commits.flatMap((commit) =>
    sourcesOf(commit).flatMap((path) => {
      const diff = diffs.get(
        `${commit.sha} ${commit.changes.find((change) => change.path === path)!.blob}`,
      );
      return diff ? [{ sha: commit.sha, path, ...diff }] : [];
    }),
  );
  const edits = new Map(commits.map(({ sha }): [string, Edit[]] => [sha, []]));
  let at = 0;
  for await (const { content } of repository.readBlobs(
    wanted.map(({ blob }) => blob),
    MAX_FILE_BYTES,
  )) {
    const { sha, path, touched } = wanted[at++]!;
    const before = content && !isBinary(content) ? decodeText(content) : '';
    if (before && !looksGenerated(before)) edits.get(sha)!.push({ path, before, touched });
  }
  return edits;
}

/** Keyed by commit and resulting blob, which spares reading git's quoted paths. */
function parsePatches(text: string): Map<string, { blob: string; touched: LineRange[] }> {
  const diffs = new Map<string, { blob: string; touched: LineRange[] }>();
  let commit = '';
  let touched: LineRange[] = [];
  for (const line of text.split('\n')) {
    const { sha, from, to, start, count = '1' } = HEADER.exec(line)?.groups ?? {};
    if (sha) commit = sha;
    else if (from) diffs.set(`${commit} ${to}`, { blob: from, touched: (touched = []) });
    else if (start) touched.push([Math.max(1, +start), Math.max(1, +start, +start + +count - 1)]);
  }
  return diffs;
}
