import { configVariables, unlessGitFails } from './process.js';
import type { GitRepository } from './repository.js';
import { parseTreeDifferences, type TreeDifference } from './tree.js';

/** Git waits for ever on a `.gitignore` that is a named pipe. */
const TIMEOUT_MS = 120_000;

export interface Status {
  commit: string;
  /** Tracked paths that may differ from the commit. An id of zeros means that only the disk can tell. */
  tracked: TreeDifference[];
  /** Without ignored files and nested repositories. */
  untracked: string[];
}

/** What `git status` would list, without its writes to the index and without the programs that it starts. */
export async function statusOf(repository: GitRepository, root: string): Promise<Status> {
  const list = async (args: string[], settings: [string, string][] = []): Promise<Buffer> =>
    repository.run(['-C', root, ...args], undefined, {
      // Making an index sparse in memory writes tree objects.
      env: configVariables([['index.sparse', 'false'], ...settings]),
      timeoutMs: TIMEOUT_MS,
    });
  const listTracked = async (): Promise<Omit<Status, 'untracked'>> => {
    const [commit, settings] = await Promise.all([
      repository.resolve('HEAD'),
      withoutFilters(repository),
    ]);
    const options = ['-z', '--raw', '--no-renames', '--no-abbrev', '--ignore-submodules=all'];
    const output = await list(['diff-index', ...options, commit, '--'], settings);
    return { commit, tracked: parseTreeDifferences(output) };
  };
  const [others, status] = await Promise.all([
    list(['ls-files', '-z', '--others', '--exclude-standard']),
    listTracked(),
  ]);
  const paths = others.toString().split('\0');
  return { ...status, untracked: paths.filter((path) => path && !path.endsWith('/')) };
}

/** Even `git diff-index` runs a file's filter, when the file is as new as the index. These settings turn each off. */
async function withoutFilters(repository: GitRepository): Promise<[string, string][]> {
  const args = ['config', '-z', '--name-only', '--get-regexp', '^filter\\.'];
  const names = (await unlessGitFails(repository.run(args)))?.toString().split('\0') ?? [];
  return names.filter(Boolean).map((name) => [name, name.endsWith('.required') ? 'false' : '']);
}
