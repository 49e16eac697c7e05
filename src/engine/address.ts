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
  const [, host, name] = (location.includes(':') && HOST_AND_PATH.exec(location)) || [];
  return host && `${host.replace(/^(?:www|ssh)\./i, '')}/${name}`.toLowerCase();
}
