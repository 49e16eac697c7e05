import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { makePrivateFolder } from '../support/folders.js';
import type { Harvest } from './mined.js';

export interface MinedPage<Row> extends Harvest<Row> {
  cursor?: string;
}

/** Pages are read newest first, so resuming an old run would miss all that has closed since. */
const LIFETIME_MS = 86_400_000;

/** The pages of a run that has not ended, one on each line. */
export class Checkpoint<Row> {
  constructor(private readonly file: string) {}

  read(): MinedPage<Row>[] {
    const changedAt = statSync(this.file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - changedAt > LIFETIME_MS) {
      this.remove();
      return [];
    }
    return readFileSync(this.file, 'utf8')
      .split('\n')
      .flatMap((line) => {
        try {
          return [JSON.parse(line) as MinedPage<Row>];
        } catch {
          // The run was killed while writing it; the next run read that page again.
          return [];
        }
      });
  }

  add(page: MinedPage<Row>): void {
    makePrivateFolder(dirname(this.file));
    appendFileSync(this.file, `\n${JSON.stringify(page)}`, { mode: 0o600 });
  }

  remove(): void {
    rmSync(this.file, { force: true });
  }
}
