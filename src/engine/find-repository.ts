import { existsSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Settings } from '../config/settings.js';
import { FetchError, syncMirror } from '../git/mirror.js';
import { unlessGitFails } from '../git/process.js';
import { GitRepository } from '../git/repository.js';
import { digestOf } from '../support/digest.js';
import { UserError } from '../support/errors.js';
import { acquireLock } from '../support/file-lock.js';
import { redact } from '../support/redact.js';
import { addressOf, hostAndPathOf, plainHost } from './address.js';
import { withAdvice } from './advice.js';

export interface FoundRepository {
  repository: GitRepository;
  /** Whether it is a mirror that Hunch keeps, and not the user's own clone. */
  isFetched: boolean;
  /** `owner/name`, where it is known. */
  name?: string;
  /** Its page on the configured GitHub host, if it lives there. */
  webUrl?: string;
  /** Where it lives, as `addressOf` spells it: first its own address, then others that may have its tracker. */
  addresses: [string, ...string[]];
}

const REMOTE_URL = /^(?:(?:https?|ssh|git|file):\/\/|\w[\w.-]*@[\w.-]+:)/;
const OWNER_AND_NAME = /^\w[\w-]*\/[\w.-]+$/;

/** A local path is read in place. `owner/name` or a git URL is mirrored under the data directory. */
export function findRepository(spec: string, settings: Settings): Promise<FoundRepository> {
  const isLocal = existsSync(spec) || !(REMOTE_URL.test(spec) || OWNER_AND_NAME.test(spec));
  return withAdvice(settings, () => (isLocal ? findLocal : fetchRemote)(spec, settings));
}

async function findLocal(spec: string, settings: Settings): Promise<FoundRepository> {
  const repository = await GitRepository.open(spec);
  const remotes = await remotesOf(repository);
  const origin = remotes.get('origin') ?? remotes.get('upstream') ?? [...remotes.values()][0] ?? '';
  const { commonDirectory } = repository;
  const here = addressOf(commonDirectory) ?? commonDirectory;
  // A fork's issues are upstream's. A remote of another name is another project, such as a subtree's.
  const namesakes = [...remotes.values()].filter((url) => shortNameOf(url) === shortNameOf(origin));
  const others = [remotes.get('upstream') ?? '', ...namesakes].flatMap(
    (url) => addressOf(url) ?? [],
  );
  const [, owner, name] = /^([\w-]+)__([\w.-]+)$/.exec(basename(resolve(spec))) ?? [];
  return {
    repository,
    isFetched: false,
    name: owner && `${owner}/${name}`,
    addresses: [addressOf(origin) ?? here, here, ...others],
    ...identify(origin, settings),
  };
}

function shortNameOf(url: string): string {
  return basename(addressOf(url) ?? url, '.git').toLowerCase();
}

/** The URL of each remote, by its name, in the order in which they were added. */
async function remotesOf(repository: GitRepository): Promise<Map<string, string>> {
  const output = await unlessGitFails(
    repository.run(['config', '--get-regexp', '^remote\\..*\\.url$']),
  );
  const lines = (output?.toString() ?? '').matchAll(/^remote\.(\S+)\.url (.*)$/gm);
  return new Map([...lines].map(([, name, url]) => [name!, url!.trim()]));
}

async function fetchRemote(spec: string, settings: Settings): Promise<FoundRepository> {
  const url = REMOTE_URL.test(spec)
    ? spec
    : `${settings.github.webUrl}/${spec.replace(/\.git$/, '')}.git`;
  const directory = join(settings.dataDirectory, 'clones', `${digestOf(url)}.git`);
  const token = url.startsWith(`${settings.github.webUrl}/`) ? settings.github.token : undefined;
  const release = await acquireLock(`${directory}.lock`);
  const isNew = !existsSync(directory);
  try {
    const { repository } = await syncMirror({ url, directory, allRefs: true, token });
    return {
      repository,
      isFetched: true,
      addresses: [addressOf(url) ?? url],
      ...identify(url, settings),
    };
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    if (isNew) rmSync(directory, { recursive: true, force: true });
    const shown = spec.replace(/^(https?:\/\/)[^/]*@/, '$1');
    throw new UserError(
      redact(
        `${shown} is no local path, and fetching it failed (${error.message}). Check the name, and set GITHUB_TOKEN for a private repository.`,
      ),
    );
  } finally {
    release();
  }
}

function identify(url: string, { github }: Settings): Pick<FoundRepository, 'name' | 'webUrl'> {
  const { host, path: name = '' } = hostAndPathOf(url) ?? {};
  if (!/^[\w.-]+\/[\w.-]+$/.test(name)) return {};
  const isOnGitHub = host === plainHost(new URL(github.webUrl).hostname);
  return { name, webUrl: isOnGitHub ? `${github.webUrl}/${name}` : undefined };
}
