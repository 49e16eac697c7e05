import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';

const HOST_AND_PATH = /^(?:\w+:\/\/)?(?:[^/@]*@)?([\w.-]+)(?::\d+\/|:\/?|\/)(.+?)(?:\.git)?\/*$/;

/**
 * One spelling for the many ways to write where a repository is: by HTTPS or SSH, with or without
 * a user, a port or `.git`. A relative path has none, since it depends on where it was written.
 */
export function addressOf(location: string): string | undefined {
  const isFileUrl = location.startsWith('file:///') && URL.canParse(location);
  const path = isFileUrl ? fileURLToPath(location) : location;
  if (isAbsolute(path))
    return (existsSync(path) ? realpathSync(path) : path).replace(/[/\\]\.git$/, '');
  const remote = hostAndPathOf(location);
  return remote && `${remote.host}/${remote.path.toLowerCase()}`;
}

/** The host is in lower case, without the `www.` or `ssh.` under which it also answers. */
export function hostAndPathOf(url: string): { host: string; path: string } | undefined {
  const [, host, path] = (url.includes(':') && HOST_AND_PATH.exec(url)) || [];
  return host && path ? { host: plainHost(host), path } : undefined;
}

export function plainHost(host: string): string {
  return host.toLowerCase().replace(/^(?:www|ssh)\./, '');
}
