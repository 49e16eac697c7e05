import type { GitRepository } from '../git/repository.js';
import { WorkingTree } from '../git/working-tree.js';
import { isIndexedByContent } from './analysis-store.js';

/** The working tree that `path` lies in, read as far as a corpus needs it. A bare repository has none. */
export function openWorkingTree(
  repository: GitRepository,
  path: string,
  dataDirectory: string,
): Promise<WorkingTree | undefined> {
  // Hunch's own files change with every call, and opening one would drop this process's locks on it.
  return WorkingTree.open(repository, path, {
    needsContent: isIndexedByContent,
    excluded: dataDirectory,
  });
}
