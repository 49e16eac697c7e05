import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../../dist/support/errors.js';

export const note = (step) => console.error(`bench: ${step}`);

/** Gives `work` a folder that is removed at exit, and prints what it returns. */
export async function runBenchmark(work) {
  const scratch = mkdtempSync(join(tmpdir(), 'hunch-bench-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  try {
    console.log(await work(scratch));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    note(error.message);
    process.exitCode = 2;
  }
}
