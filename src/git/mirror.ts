import { existsSync } from 'node:fs';
import { readdir, readFile, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { unescape } from 'node:querystring';
import { TransientError } from '../support/errors.js';
import { makePrivateFolder } from '../support/folders.js';
import { configVariables, GitError, runGit } from './process.js';
import { GitRepository } from './repository.js';

export interface MirrorOptions {
  url: string;
  directory: string;
  /** The remote's default branch if absent. */
  branch?: string;
  /** Also fetch every other branch and tag, so that any revision can be ranked. */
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
const DAMAGE =
  /not a git repository|corrupt|bad object|bad config|is empty|inflate|unable to read|did not send all necessary|index file|packed-refs|broken(?! pipe)/i;

/**
 * Brings a bare mirror up to date, and makes it anew if it is damaged. The caller must not sync
 * one directory twice at once.
 */
export async function syncMirror(options: MirrorOptions): Promise<Mirror> {
  try {
    return await fetchInto(options).catch(async (error: unknown) => {
      if (!(error instanceof GitError && tellsOfDamage(error, options))) throw error;
      await rm(options.directory, { recursive: true, force: true });
      return fetchInto(options);
    });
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

async function fetchInto(options: MirrorOptions): Promise<Mirror> {
  const { directory, branch } = options;
  const { url, env } = credentialsApart(options);
  if (existsSync(join(directory, 'HEAD'))) {
    await removeStaleLocks(directory);
  } else {
    await rm(directory, { recursive: true, force: true });
    makePrivateFolder(directory);
    await runGit(['init', '--quiet', '--bare', '--template=', '--', directory]);
  }
  const git = (...args: string[]): Promise<Buffer> =>
    runGit([`--git-dir=${directory}`, ...args], { env, timeoutMs: FETCH_TIMEOUT_MS });
  const fetch = (...refspecs: string[]): Promise<Buffer> =>
    git('fetch', '--quiet', '--no-tags', '--prune', '--update-shallow', '--', url, ...refspecs);
  const others = options.allRefs ? ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'] : [];
  let hasHead = true;
  try {
    await fetch(`+${branch ? `refs/heads/${branch}` : 'HEAD'}:${HEAD_REF}`, ...others);
    const pointsAt = await readFile(join(directory, 'HEAD'), 'utf8');
    if (pointsAt.trim() !== `ref: ${HEAD_REF}`) await git('symbolic-ref', 'HEAD', HEAD_REF);
  } catch (error) {
    if (!(error instanceof GitError && /couldn't find remote ref/i.test(error.stderr))) throw error;
    hasHead = false;
    await git('update-ref', '-d', HEAD_REF);
    if (others.length > 0) await fetch(...others).catch(unlessNothingMatched);
  }
  const repository = new GitRepository(await realpath(directory));
  return { repository, head: hasHead ? await repository.find(HEAD_REF) : undefined };
}

/** Git fails without a word when the remote has no ref at all. */
function unlessNothingMatched(error: unknown): void {
  if (!(error instanceof GitError) || /fatal|error/.test(error.stderr)) throw error;
}

/** Credentials travel in the environment, where no process list, log or config file shows them. */
function credentialsApart({ url, token }: MirrorOptions): {
  url: string;
  env: Record<string, string>;
} {
  const config: [string, string][] = [
    ['gc.autoDetach', 'false'],
    ['http.lowSpeedLimit', '1'],
    ['http.lowSpeedTime', '120'],
  ];
  const address = /^https?:/i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
  if (address && (token || address.username)) {
    const login = address.username
      ? unescape(`${address.username}:${address.password}`)
      : `x-access-token:${token}`;
    address.username = address.password = '';
    const header = `Authorization: Basic ${Buffer.from(login).toString('base64')}`;
    config.push([`http.${address.origin}/.extraHeader`, header], ['credential.helper', '']);
    // Git would send the header on to wherever a redirect points.
    config.push(['http.followRedirects', 'false']);
  }
  const env = { GIT_ALLOW_PROTOCOL: 'file:git:http:https:ssh', ...configVariables(config) };
  return { url: address?.href ?? url, env };
}

/** A killed fetch leaves lock files that would block every later one. */
async function removeStaleLocks(directory: string): Promise<void> {
  const refs = await readdir(join(directory, 'refs'), { recursive: true }).catch(() => []);
  for (const name of [...(await readdir(directory)), ...refs.map((ref) => join('refs', ref))]) {
    if (name.endsWith('.lock')) await rm(join(directory, name), { force: true });
  }
}
