export interface TreeEntry {
  path: string;
  id: string;
  type: 'file' | 'symlink' | 'submodule';
}

/** A path that differs between two trees, with what the second holds there, if anything. */
export interface TreeDifference {
  path: string;
  entry?: TreeEntry;
  /** What the first holds there. */
  before?: TreeEntry;
}

/** Reads the output of `git ls-tree -z`, leaving out folders. */
export function parseTree(output: Buffer): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (const record of output.toString().split('\0')) {
    const tab = record.indexOf('\t');
    if (tab < 0 || record.startsWith('04')) continue;
    entries.push({
      path: record.slice(tab + 1),
      id: record.slice(record.lastIndexOf(' ', tab) + 1, tab),
      type: typeOf(record),
    });
  }
  return entries;
}

/** Reads the output of `git diff-tree -r` for two trees, or of `git diff-index`, with `-z --raw --no-renames`. */
export function parseTreeDifferences(output: Buffer): TreeDifference[] {
  const fields = output.toString().split('\0');
  const differences: TreeDifference[] = [];
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [oldMode = '', mode = '', oldId = '', id = ''] = fields[at]!.slice(1).split(' ');
    const path = fields[at + 1]!;
    differences.push({
      path,
      entry: entryOf(path, mode, id),
      before: entryOf(path, oldMode, oldId),
    });
  }
  return differences;
}

function entryOf(path: string, mode: string, id: string): TreeEntry | undefined {
  return mode === '000000' ? undefined : { path, id, type: typeOf(mode) };
}

function typeOf(mode: string): TreeEntry['type'] {
  return mode.startsWith('12') ? 'symlink' : mode.startsWith('16') ? 'submodule' : 'file';
}
