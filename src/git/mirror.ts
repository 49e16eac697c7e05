import { existsSync } from 'node:fs';
import { readdir, readFile, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { TransientError } from '../support/errors.js';
import { makePrivateFolder } from '../support/folders.js';
import { GitError, runGit } from './process.js';
import { environmentFor, followingRedirects, type Remote, remoteAt } from './remote.js';
import { GitRepository } from './repository.js';

export interface MirrorOptions {
  url: string;
  directory: string;
  /** The remote's default branch if absent. */
  branch?: string;
  /** Also fetch every other branch, so that any revision can be ranked. Tags always come along. */
  allRefs?: boolean;
  token?: string;
}

export interface Mirror {
  repository: GitRepository;
  /** Absent if the remote has no commits, or no such branch. */
  head: string | undefined;
}

/** The remote could not be read. */
export class FetchError extends TransientError {
  override readonly name = 'FetchError';
}

const HEAD_REF = 'refs/hunch/head';
const FETCH_TIMEOUT_MS = 30 * 60_000;
const OTHER_HASH =
  /mismatched algorithms|does not support (?:this repository's object format|algorithm)/;
const DAMAGE =
  /not a git repository|corrupt|bad object|bad config|is empty|inflate|unable to read|did not send all necessary|index file|packed-refs|broken(?! pipe)/i;

/**
 * Brings a bare mirror up to date, and makes it anew if it is damaged. The caller must not sync
 * one directory twice at once.
 */
export async function syncMirror(options: MirrorOptions): Promise<Mirror> {
  try {
    return await followingRedirects(remoteAt(options.url, options.token), (remote) =>
      fetchInto(options, remote).catch(async (error: unknown) => {
        if (!(error instanceof GitError && tellsOfDamage(error, options))) throw error;
        await rm(options.directory, { recursive: true, force: true });
        return fetchInto(options, remote);
      }),
    );
  } catch (error) {
    throw error instanceof GitError ? new FetchError(error.message) : error;
  }
}

/** Git repeats the remote's address, which may hold any word. */
function tellsOfDamage({ stderr }: GitError, { url, directory }: MirrorOptions): boolean {
  return DAMAGE.test(
    stderr
      .replaceAll(url, '')
      .replaceAll(directory, '')
      .replace(/\w+:\/\/\S+/g, ''),
  );
}

/** A mirror must name its objects with the remote's hash, which only a failed fetch reveals. */
async function fetchInto(options: MirrorOptions, remote: Remote): Promise<Mirror> {
  const { directory } = options;
  if (existsSync(join(directory, 'HEAD'))) await removeStaleLocks(directory);
  else await createEmpty(directory, 'sha1');
  try {
    return await fetchRefs(options, remote);
  } catch (error) {
    if (!(error instanceof GitError && OTHER_HASH.test(error.stderr))) throw error;
    const tried = await runGit([`--git-dir=${directory}`, 'rev-parse', '--show-object-format']);
    await createEmpty(directory, String(tried).trim() === 'sha1' ? 'sha256' : 'sha1');
    return fetchRefs(options, remote);
  }
}

async function createEmpty(directory: string, hash: 'sha1' | 'sha256'): Promise<void> {
  await rm(directory, { recursive: true, force: true });
  makePrivateFolder(directory);
  // Whatever the user's defaults: stale locks are looked for where refs are files.
  const env = { GIT_DEFAULT_HASH: hash, GIT_DEFAULT_REF_FORMAT: 'files' };
  await runGit(['init', '--quiet', '--bare', '--template=', '--', directory], { env });
}

async function fetchRefs(options: MirrorOptions, remote: Remote): Promise<Mirror> {
  const { directory, branch } = options;
  const { url } = remote;
  const env = environmentFor(remote);
  const git = (...args: string[]): Promise<Buffer> =>
    runGit([`--git-dir=${directory}`, ...args], { env, timeoutMs: FETCH_TIMEOUT_MS });
  const fetch = (...refspecs: string[]): Promise<Buffer> =>
    git('fetch', '--quiet', '--no-tags', '--prune', '--update-shallow', '--', url, ...refspecs);
  const branches = options.allRefs ? ['+refs/heads/*:refs/heads/*'] : [];
  const others = [...branches, '+refs/tags/*:refs/tags/*'];
  let hasHead = true;
  try {
    await fetch(`+${branch ? `refs/heads/${branch}` : 'HEAD'}:${HEAD_REF}`, ...others);
    const pointsAt = await readFile(join(directory, 'HEAD'), 'utf8');
    if (pointsAt.trim() !== `ref: ${HEAD_REF}`) await git('symbolic-ref', 'HEAD', HEAD_REF);
  } catch (error) {
    if (!(error instanceof GitError && /couldn't find remote ref/i.test(error.stderr))) throw error;
    hasHead = false;
    await git('update-ref', '-d', HEAD_REF);
    if (options.allRefs) await fetch(...others).catch(unlessNothingMatched);
  }
  const repository = new GitRepository(await realpath(directory));
  return { repository, head: hasHead ? await repository.find(HEAD_REF) : undefined };
}

/** Git fails without a word when the remote has no ref at all. */
function unlessNothingMatched(error: unknown): void {
  if (!(error instanceof GitError) || /fatal|error/.test(error.stderr)) throw error;
}

/** A killed fetch leaves lock files that would block every later one. */
async function removeStaleLocks(directory: string): Promise<void> {
  const refs = await readdir(join(directory, 'refs'), { recursive: true }).catch(() => []);
  for (const name of [...(await readdir(directory)), ...refs.map((ref) => join('refs', ref))]) {
    if (name.endsWith('.lock')) await rm(join(directory, name), { force: true });
  }
}
