import type { Settings } from '../config/settings.js';
import { GitError } from '../git/process.js';
import { messageOf, UserError } from '../support/errors.js';
import type { IndexSummary } from '../corpus/corpus.js';

const CANNOT_WRITE =
  /^(?:EACCES|EPERM|EROFS|ENOTDIR|EEXIST|ELOOP|ENAMETOOLONG|SQLITE_(?:CANTOPEN|READONLY|PERM))/;
const DISK_FULL = /^(?:ENOSPC|EDQUOT|SQLITE_FULL|SQLITE_IOERR)/;

/** Turns the failures that a user can mend, of the data directory or the repository, into advice. */
export async function withAdvice<T>(
  { dataDirectory }: Settings,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const cause = messageOf(error);
    if (error instanceof GitError) {
      throw new UserError(
        `The repository cannot be read (${cause}). Check it with "git fsck", or clone it again without a tree filter.`,
      );
    }
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    if (DISK_FULL.test(code)) {
      throw new UserError(
        `Writing to ${dataDirectory} failed (${cause}). Free some space, or set HUNCH_DATA_DIR to another disk.`,
      );
    }
    if (syscall === 'mkdir' || CANNOT_WRITE.test(code)) {
      throw new UserError(
        `Hunch cannot write to ${dataDirectory} (${cause}). Set HUNCH_DATA_DIR to a folder that it may write to.`,
      );
    }
    throw error;
  }
}

export function warningsAbout(
  { skipped: { missing }, warnings = [] }: IndexSummary,
  clone = 'the clone',
): string[] {
  return missing
    ? [`${clone} lacks the contents of ${missing} of its files, which are left out.`, ...warnings]
    : [...warnings];
}
