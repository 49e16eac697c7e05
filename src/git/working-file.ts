import { createHash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { MAX_BLOB_BYTES } from './repository.js';

/** Some file systems keep times to two seconds, so a younger file can change again unseen. */
const SETTLING_MS = 2000;
const SHA256_LENGTH = 64;

/** Changes whenever the file does. A file that is too new to tell has none. */
export function signatureOf({ ino, size, mtimeMs, ctimeMs }: Stats): string | undefined {
  return Date.now() - ctimeMs > SETTLING_MS ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
}

/** Follows no link and waits on no pipe, even if one has just taken the file's place. */
export function readRegularFile(path: string): Buffer {
  const file = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    const content = Buffer.allocUnsafe(Math.min(fstatSync(file).size, MAX_BLOB_BYTES));
    let filled = 0;
    for (let read = 1; read > 0 && filled < content.length; filled += read)
      read = readSync(file, content, filled, content.length - filled, filled);
    return content.subarray(0, filled);
  } finally {
    closeSync(file);
  }
}

/** The id that git would give the content, in a repository that has an id such as `sample`. */
export function blobIdOf(content: Buffer, sample: string): string {
  return createHash(sample.length === SHA256_LENGTH ? 'sha256' : 'sha1')
    .update(`blob ${content.length}\0`)
    .update(content)
    .digest('hex');
}

/** Whether the content is that of a blob, as it is or with the line ends of a Windows checkout. */
export function isCheckoutOf(content: Buffer, id: string): boolean {
  if (blobIdOf(content, id) === id) return true;
  if (!content.includes('\r\n')) return false;
  const unix = Buffer.from(content.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  return blobIdOf(unix, id) === id;
}
