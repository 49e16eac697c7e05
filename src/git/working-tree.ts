import { existsSync, lstatSync, realpathSync, type Stats } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Blob } from './blobs.js';
import { Overlay, type UncommittedChange } from './overlay.js';
import { runGit, unlessGitFails } from './process.js';
import { type GitRepository, MAX_BLOB_BYTES } from './repository.js';
import { statusOf } from './status.js';
import type { TreeDifference } from './tree.js';
import { blobIdOf, isCheckoutOf, readRegularFile, signatureOf } from './working-file.js';

export interface WorkingTreeOptions {
  /** Whether a file's content matters. One whose content does not is never read. */
  needsContent?: (path: string) => boolean;
  /** A folder whose untracked files are passed over, should it lie in the checkout. */
  excluded?: string;
  limits?: { files: number; bytes: number };
}

/** What a file on disk was found to hold. No blob means the same as the commit. */
interface Reading {
  signature?: string;
  committedId?: string;
  blob?: Blob;
}

const LIMITS = { files: 10_000, bytes: 64 * 2 ** 20 };
/** Stand-ins for the ids of what is not read. */
const UNREAD: Blob = { id: 'unread' };
const OVERSIZED: Blob = { id: 'oversized', tooLarge: true };
const UNKNOWN_ID = /^0+$/;

/** A checkout's files as they are on disk. Looking at them writes nothing and runs nothing of the repository's. */
export class WorkingTree {
  /** The index is never refreshed, so git keeps naming files that were only touched. */
  private readings = new Map<string, Reading>();

  private constructor(
    private readonly repository: GitRepository,
    /** The real path of the checkout's top folder. */
    readonly root: string,
    private readonly options: WorkingTreeOptions,
  ) {}

  /** The checkout that `path` lies in. A bare repository has none. */
  static async open(
    repository: GitRepository,
    path: string,
    options: WorkingTreeOptions = {},
  ): Promise<WorkingTree | undefined> {
    const output = await unlessGitFails(runGit(['-C', path, 'rev-parse', '--show-toplevel']));
    const root = output?.toString().replace(/\r?\n$/, '');
    return root ? new WorkingTree(repository, resolve(root), options) : undefined;
  }

  /** The files as they are now, laid over HEAD. */
  async overlay(): Promise<Overlay> {
    const { commit, tracked, untracked } = await statusOf(this.repository, this.root);
    const { limits = LIMITS } = this.options;
    const readings = new Map<string, Reading>();
    const changes: UncommittedChange[] = [];
    const [unreadable, overLimit]: [string[], string[]] = [[], []];
    let bytes = 0;
    for (const difference of this.inOrderOfWorth(tracked, untracked)) {
      if (changes.length >= limits.files || bytes >= limits.bytes) {
        overLimit.push(difference.path);
        continue;
      }
      try {
        const change = this.changeOf(difference, commit, readings);
        if (change.current?.id === change.committed?.id) continue;
        changes.push(change);
        bytes += change.blob?.content?.length ?? 0;
      } catch (error) {
        if (!(error as NodeJS.ErrnoException).syscall) throw error;
        unreadable.push(difference.path);
      }
    }
    this.readings = readings;
    changes.sort((a, b) => (a.path < b.path ? -1 : 1));
    return new Overlay(this.repository.gitDirectory, commit, changes, [
      ...leftOut(unreadable, 'they cannot be read'),
      ...leftOut(overLimit, 'there are too many. Commit them, or list them in .gitignore'),
    ]);
  }

  /** Tracked files first and deep ones last, so that a folder of dependencies is what the limits cut. */
  private inOrderOfWorth(tracked: TreeDifference[], untracked: string[]): TreeDifference[] {
    const { excluded } = this.options;
    const start = excluded && existsSync(excluded) && realpathSync(excluded) + sep;
    const isInside = start && start.startsWith(this.root + sep) && start !== this.root + sep;
    const byPath = new Map(tracked.map((difference) => [difference.path, difference]));
    const shallowFirst = untracked
      .filter((path) => !(isInside && join(this.root, path).startsWith(start)))
      .map((path) => ({ path, depth: path.split('/').length }))
      .sort((a, b) => a.depth - b.depth);
    // After `git rm --cached`, a path is both deleted and untracked.
    for (const { path } of shallowFirst)
      byPath.set(path, { path, ...byPath.get(path), entry: { path, id: '0', type: 'file' } });
    return [...byPath.values()];
  }

  private changeOf(
    { path, before: committed, entry }: TreeDifference,
    commit: string,
    readings: Map<string, Reading>,
  ): UncommittedChange {
    if (!entry || !UNKNOWN_ID.test(entry.id)) return { path, committed, current: entry };
    const stats = this.statsOf(path);
    if (stats && (entry.type === 'symlink' || stats.isSymbolicLink())) {
      const link = committed?.type === 'symlink' ? committed : { path, id: 'link' };
      return { path, committed, current: { ...link, type: 'symlink' } };
    }
    if (!stats?.isFile()) return { path, committed };
    const committedId = committed?.type === 'file' ? committed.id : undefined;
    const signature = signatureOf(stats);
    const known = this.readings.get(path);
    const holds = signature && known?.signature === signature && known.committedId === committedId;
    const blob = holds ? known.blob : this.read(path, stats, commit, committedId);
    readings.set(path, { signature, committedId, blob });
    return {
      path,
      committed,
      current: blob ? { path, id: blob.id, type: 'file' } : committed,
      blob,
    };
  }

  /** Gives nothing for a file that is gone. */
  private statsOf(path: string): Stats | undefined {
    // A name that is not valid UTF-8 cannot be looked up, which does not mean that it is gone.
    return lstatSync(join(this.root, path), { throwIfNoEntry: path.includes('\ufffd') });
  }

  /** Gives nothing for a file that is as it was committed. */
  private read(
    path: string,
    { size }: Stats,
    commit: string,
    committedId?: string,
  ): Blob | undefined {
    if (this.options.needsContent?.(path) === false) return committedId ? undefined : UNREAD;
    if (size > MAX_BLOB_BYTES) return OVERSIZED;
    const content = readRegularFile(join(this.root, path));
    if (committedId && isCheckoutOf(content, committedId)) return undefined;
    return { id: blobIdOf(content, commit), content };
  }
}

function leftOut(paths: readonly string[], cause: string): string[] {
  if (paths.length === 0) return [];
  return [`${paths.length} of the uncommitted files, such as ${paths[0]}, are left out: ${cause}.`];
}
