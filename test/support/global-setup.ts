import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
const NEEDED_BYTES = 2 * 2 ** 30;

export default function makeScratchDirectory() {
  const root = scratchInMemory() ?? mkdtempSync(join(tmpdir(), 'hunch-test-'));
  process.env.HUNCH_TEST_TMP = root;
  return () => rmSync(root, { recursive: true, force: true });
}

/** On a disk, every commit of SQLite waits for the device. A TMPDIR that is set wins. */
function scratchInMemory() {
  let root;
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    if (process.env.TMPDIR || bavail * bsize < NEEDED_BYTES) return undefined;
    root = mkdtempSync(join(MEMORY, 'hunch-test-'));
    // Some tests write programs, and some systems run none from here.
    writeFileSync(join(root, 'probe'), '#!/bin/sh\n', { mode: 0o755 });
    execFileSync(join(root, 'probe'));
    return root;
  } catch {
    if (root) rmSync(root, { recursive: true });
    return undefined;
  }
}
