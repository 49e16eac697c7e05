import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unescape } from 'node:querystring';
import { configVariables, GitError, runGit, unlessGitFails } from './process.js';

export interface Remote {
  /** It holds no credentials. */
  url: string;
  /** `user:password` */
  login?: string;
}

const MOST_REDIRECTS = 5;
const PROBE_TIMEOUT_MS = 120_000;

export function remoteAt(url: string, token?: string): Remote {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) return { url };
  const address = new URL(url);
  const { username, password } = address;
  if (!username && !token) return { url: address.href };
  address.username = address.password = '';
  const login = username ? unescape(`${username}:${password}`) : `x-access-token:${token}`;
  return { url: address.href, login };
}

/** Credentials travel in the environment, where no process list, log or config file shows them. */
export function environmentFor({ url, login }: Remote): Record<string, string> {
  const config: [string, string][] = [
    ['gc.autoDetach', 'false'],
    ['http.lowSpeedLimit', '1'],
    ['http.lowSpeedTime', '120'],
  ];
  if (login) {
    const header = `Authorization: Basic ${Buffer.from(login).toString('base64')}`;
    config.push([`http.${new URL(url).origin}/.extraHeader`, header], ['credential.helper', '']);
    // Git would send the header on to wherever a redirect points. A user's setting for the host
    // outranks the plain key, but not the one for the whole address.
    config.push(['http.followRedirects', 'false'], [`http.${url}.followRedirects`, 'false']);
  }
  return { GIT_ALLOW_PROTOCOL: 'file:git:http:https:ssh', ...configVariables(config) };
}

/**
 * Runs `work`, and again at the new address if the remote has moved, as a renamed repository has.
 * Git follows no redirect while it has credentials, so this does, on the same host alone.
 */
export async function followingRedirects<T>(
  remote: Remote,
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  for (let redirects = 0; ; redirects++) {
    try {
      return await work(remote);
    } catch (error) {
      const isMoved = error instanceof GitError && /returned error: 30[12378]/.test(error.stderr);
      const target = isMoved && redirects < MOST_REDIRECTS && (await redirectOf(remote));
      if (!target) throw error;
      const url = target.origin + target.pathname.replace(/\/info\/refs$/, '');
      if (target.origin !== new URL(remote.url).origin) {
        throw new GitError(
          `the repository has moved to ${url}, and credentials are not sent on to another host`,
        );
      }
      remote = { ...remote, url };
    }
  }
}

/** Git is asked, and not `fetch`, so that its proxy and certificates apply. Only its trace tells. */
async function redirectOf(remote: Remote): Promise<URL | undefined> {
  const { url } = remote;
  const folder = await mkdtemp(join(tmpdir(), 'hunch-redirect-'));
  const file = join(folder, 'trace');
  const tracing = { GIT_TRACE_CURL: file, GIT_TRACE_CURL_NO_DATA: '1', GIT_TRACE_REDACT: '1' };
  try {
    await unlessGitFails(
      // Naming a folder that is no repository keeps the working directory's settings out.
      runGit([`--git-dir=${folder}`, 'ls-remote', '--', url, 'HEAD'], {
        env: { ...environmentFor(remote), ...tracing },
        timeoutMs: PROBE_TIMEOUT_MS,
      }),
    );
    const [, location] = /Recv header: location: *(\S+)/i.exec(await readFile(file, 'utf8')) ?? [];
    const asked = `${url.replace(/\/$/, '')}/info/refs`;
    return location && URL.canParse(location, asked) ? new URL(location, asked) : undefined;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
