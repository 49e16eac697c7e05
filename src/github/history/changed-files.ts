import { unlessGitFails } from '../../git/process.js';
import type { GitRepository } from '../../git/repository.js';
import { checked, type Connection, PAGE_SIZE } from '../connection.js';
import { isRefusal } from '../errors.js';
import { changedFileReply } from '../replies.js';
import type { CloneOptions, LinkedFix, RepositoryInfo, UnreadFix } from '../types.js';
import { MAX_FIX_FILES } from './queries.js';

export type FixDiff = Pick<LinkedFix, 'paths' | 'isBulk'>;
type Landed = Pick<LinkedFix, 'commit' | 'baseCommit' | 'pullNumber'>;

export const BULK: FixDiff = { paths: [], isBulk: true };

/** Reads what fixes changed: from git where it can, since each diff from GitHub costs a call. */
export class ChangedFiles {
  private opened?: Promise<GitRepository>;

  constructor(
    private readonly connection: Connection,
    private readonly repository: RepositoryInfo,
    private readonly options: CloneOptions,
  ) {}

  async of(fix: Landed): Promise<FixDiff | UnreadFix> {
    const clone = await (this.opened ??= this.options.clone?.());
    const change = clone && (await changeInClone(clone, fix));
    if (change) return change;
    if (this.options.needsBase && !(await clone?.find(fix.baseCommit))) return 'base-missing';
    return this.fromGitHub(fix);
  }

  async fromGitHub({ commit, pullNumber }: Landed): Promise<FixDiff | UnreadFix> {
    const { repos, pulls } = this.connection.octokit.rest;
    const query = { owner: this.repository.owner, repo: this.repository.name, per_page: PAGE_SIZE };
    try {
      const reply = pullNumber
        ? (await pulls.listFiles({ ...query, pull_number: pullNumber })).data
        : (await repos.getCommit({ ...query, ref: commit })).data.files;
      return changeOf(
        checked(changedFileReply.array(), reply ?? []).map(
          (file) => (file.status === 'renamed' && file.previous_filename) || file.filename,
        ),
      );
    } catch (error) {
      // A diff that takes GitHub too long is refused with 422, each time.
      if (isRefusal(error, 'invalid', 'not-found')) return 'refused';
      throw error;
    }
  }
}

function changeOf(paths: string[]): FixDiff {
  return paths.length > MAX_FIX_FILES ? BULK : { paths, isBulk: false };
}

/** Gives nothing if the clone lacks an object, as a shallow, partial or outdated one may. */
export async function changeInClone(
  clone: GitRepository,
  { baseCommit, commit }: Landed,
): Promise<FixDiff | undefined> {
  // Past this limit git looks for no renames, and the change is a bulk change with or without them.
  const options = ['-r', '-z', '--name-status', '--find-renames', `-l${MAX_FIX_FILES}`];
  const output = await unlessGitFails(
    clone.run(['diff-tree', ...options, '--end-of-options', baseCommit, commit, '--']),
  );
  if (!output) return undefined;
  const fields = output.toString().split('\0');
  const paths: string[] = [];
  // A rename has two paths, the old one first.
  for (let at = 0; at + 1 < fields.length; at += fields[at]!.startsWith('R') ? 3 : 2)
    paths.push(fields[at + 1]!);
  return changeOf(paths);
}
