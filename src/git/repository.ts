import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { UserError } from '../support/errors.js';
import { type Blob, parseBlobs } from './blobs.js';
import { GitError, type GitOptions, runGit, streamGit, unlessGitFails } from './process.js';
import { parseTree, parseTreeDifferences, type TreeDifference, type TreeEntry } from './tree.js';

export const MAX_BLOB_BYTES = 4 * 1024 * 1024;

const SETTINGS = [
  // Without a bound, one `git cat-file` can hold a whole pack and 96 MB of deltas in memory.
  'core.deltaBaseCacheLimit=48m',
  'core.packedGitWindowSize=16m',
  'core.packedGitLimit=128m',
  // A program that a repository's config could make git start whenever it reads the index.
  'core.fsmonitor=false',
].flatMap((setting) => ['-c', setting]);

/** Reads git objects in place. It uses plumbing alone, so nothing in a repository is ever run. */
export class GitRepository {
  /** Takes the real, absolute path of a git directory. `open` finds that from any path. */
  constructor(readonly gitDirectory: string) {}

  static async open(path: string): Promise<GitRepository> {
    if (!existsSync(path)) {
      throw new UserError(`${path} does not exist. Give the path of a git repository.`);
    }
    try {
      const output = await runGit(['-C', path, 'rev-parse', '--absolute-git-dir']);
      return new GitRepository(output.toString().replace(/\r?\n$/, ''));
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      throw new UserError(
        error.stderr.includes('dubious ownership')
          ? `${path} belongs to another user. Add it to safe.directory in your git config.`
          : `${path} is not a git repository. Give the path of one.`,
      );
    }
  }

  /** What a linked work tree shares with the main one; otherwise the git directory itself. */
  get commonDirectory(): string {
    return resolve(this.gitDirectory, textOf(join(this.gitDirectory, 'commondir')).trim());
  }

  run(args: string[], input?: string, options?: GitOptions): Promise<Buffer> {
    return runGit(this.command(args), { ...options, input });
  }

  /** Yields the output's lines in batches, as git writes them. */
  async *lines(args: string[], input?: string): AsyncGenerator<string[]> {
    const decoder = new StringDecoder();
    let unfinished = '';
    for await (const chunk of streamGit(this.command(args), { input })) {
      const lines = (unfinished + decoder.write(chunk)).split('\n');
      unfinished = lines.pop()!;
      yield lines;
    }
  }

  /** The id of the commit that a revision names, if there is one. */
  async find(revision: string): Promise<string | undefined> {
    if (revision.includes('\0')) return undefined;
    const output = await unlessGitFails(
      this.run(['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]),
    );
    return /^[0-9a-f]+$/m.exec(output?.toString() ?? '')?.[0];
  }

  async resolve(revision: string): Promise<string> {
    const commit = await this.find(revision);
    if (commit) return commit;
    const isEmpty = (await this.run(['rev-list', '--max-count=1', '--all'])).length === 0;
    throw new UserError(
      isEmpty
        ? 'The repository has no commits. Commit some files first.'
        : `The repository has no commit "${revision}". Give a branch, tag or commit id that it has, or fetch it first.`,
    );
  }

  async isAncestor(ancestor: string, descendant: string): Promise<boolean> {
    const args = ['merge-base', '--is-ancestor', '--end-of-options', ancestor, descendant];
    return (await unlessGitFails(this.run(args))) !== undefined;
  }

  async listTree(commit: string): Promise<TreeEntry[]> {
    return parseTree(await this.run(['ls-tree', '-r', '-z', '--full-tree', commit]));
  }

  /** Gives nothing if either commit is gone. */
  async compareTrees(from: string, to: string): Promise<TreeDifference[] | undefined> {
    const options = [
      '-r',
      '-z',
      '--raw',
      '--no-renames',
      '--no-abbrev',
      '--ignore-submodules=none',
    ];
    const output = await unlessGitFails(this.run(['diff-tree', ...options, from, to, '--']));
    return output && parseTreeDifferences(output);
  }

  /** The commits at which a shallow clone's history is cut, as git lists them; empty for a full clone. */
  shallowBoundary(): string {
    return textOf(join(this.commonDirectory, 'shallow'));
  }

  /** Those of the objects that are in the store. Slow, but the only way to ask a partial clone. */
  async presentAmong(ids: Iterable<string>): Promise<Set<string>> {
    const [wanted, present] = [new Set(ids), new Set<string>()];
    const args = ['cat-file', '--batch-all-objects', '--unordered', '--batch-check=%(objectname)'];
    for await (const lines of this.lines(args))
      for (const id of lines) if (wanted.has(id)) present.add(id);
    return present;
  }

  /** Yields one entry for each id, in order. */
  async *readBlobs(ids: readonly string[], maxBytes = MAX_BLOB_BYTES): AsyncGenerator<Blob> {
    let done = 0;
    try {
      for await (const blob of this.catBlobs(ids, maxBytes)) {
        done++;
        yield blob;
      }
    } catch (error) {
      // In a partial clone, git gives up at a missing blob instead of reporting it.
      if (!(error instanceof GitError && error.stderr.includes('promisor'))) throw error;
      yield* this.readPresentBlobs(ids.slice(done), maxBytes);
    }
  }

  async readFile(commit: string, path: string, maxBytes?: number): Promise<Buffer | undefined> {
    const entry = await this.entryAt(commit, path);
    if (entry?.type !== 'file') return undefined;
    for await (const { content } of this.readBlobs([entry.id], maxBytes)) return content;
    return undefined;
  }

  protected async entryAt(commit: string, path: string): Promise<TreeEntry | undefined> {
    const args = ['--literal-pathspecs', 'ls-tree', '-z', '--full-tree', commit, '--', path];
    const [entry] = parseTree(await this.run(args));
    return entry?.path === path ? entry : undefined;
  }

  private async *readPresentBlobs(ids: string[], maxBytes: number): AsyncGenerator<Blob> {
    const present = await this.presentAmong(ids);
    let at = 0;
    const blobs = this.catBlobs(
      ids.filter((id) => present.has(id)),
      maxBytes,
    );
    for await (const blob of blobs) {
      while (!present.has(ids[at]!)) yield { id: ids[at++]! };
      at++;
      yield blob;
    }
    for (const id of ids.slice(at)) yield { id };
  }

  private async *catBlobs(ids: readonly string[], maxBytes: number): AsyncGenerator<Blob> {
    if (ids.length === 0) return;
    const args = this.command(['cat-file', '--batch', '--buffer']);
    yield* parseBlobs(streamGit(args, { input: `${ids.join('\n')}\n` }), maxBytes);
  }

  private command(args: string[]): string[] {
    // From a folder inside a submodule's work tree, git would show only that folder's changes.
    return [`--git-dir=${this.gitDirectory}`, '--work-tree=.', ...SETTINGS, ...args];
  }
}

function textOf(file: string): string {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}
