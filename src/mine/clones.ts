import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import { syncMirror } from '../git/mirror.js';
import { GitRepository } from '../git/repository.js';
import { messageOf, UserError } from '../support/errors.js';

/** Stands for the owner of a repository that has no remote. */
export const LOCAL_OWNER = 'local';

export function folderNameOf(repo: string): string {
  return repo.replace('/', '__');
}

/** Opens `<folder>/<owner>__<name>`, and clones it first if it is absent. */
export async function repositoryIn(
  folder: string,
  repo: string,
  { github }: Settings,
): Promise<GitRepository> {
  const directory = join(folder, folderNameOf(repo));
  if (!existsSync(directory)) {
    if (repo.startsWith(`${LOCAL_OWNER}/`)) {
      throw new UserError(
        `${repo} was mined from a folder, and cannot be cloned. Link that folder in as ${directory}, with "ln -s".`,
      );
    }
    // An interrupted clone must not pass for a whole one.
    const partial = `${directory}.partial`;
    try {
      await syncMirror({
        url: `${github.webUrl}/${repo}.git`,
        directory: partial,
        allRefs: true,
        token: github.token,
      });
      renameSync(partial, directory);
    } catch (error) {
      if (existsSync(partial)) rmSync(partial, { recursive: true });
      throw new UserError(
        `${repo} is not at ${directory}, and cloning it failed (${messageOf(error)}). Put a clone there.`,
      );
    }
  }
  return GitRepository.open(directory);
}
