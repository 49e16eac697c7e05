import { readFileSync, readSync } from 'node:fs';
import { messageOf, UserError } from '../support/errors.js';
import { decodeText } from './decode.js';

const STANDARD_INPUT = ['-', '/dev/stdin'];
const LONGEST_PAUSE_MS = 20;
const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist. Check the path.',
  EISDIR: 'is a folder. Give a file.',
  EACCES: 'may not be read. Check its permissions.',
};

/** Reads a file that a user names, in whichever encoding it was saved. `-` is standard input. */
export function readTextFile(path: string): string {
  try {
    return decodeText(STANDARD_INPUT.includes(path) ? readStandardInput() : readFileSync(path));
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw new UserError(
      `${path} ${cause ?? `cannot be read (${messageOf(error)}). Check the path.`}`,
    );
  }
}

/** Node makes a pipe or terminal non-blocking, so a read fails whenever the writer is behind. */
function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.alloc(1 << 16);
  const neverSignalled = new Int32Array(new SharedArrayBuffer(4));
  for (let misses = 0; ;) {
    try {
      const length = readSync(0, buffer);
      if (length === 0) break;
      chunks.push(Buffer.from(buffer.subarray(0, length)));
      misses = 0;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // This is how a pipe ends on Windows.
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(neverSignalled, 0, 0, Math.min(++misses / 10, LONGEST_PAUSE_MS));
    }
  }
  return Buffer.concat(chunks);
}
