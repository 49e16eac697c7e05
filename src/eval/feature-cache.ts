import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { digestOf } from '../support/digest.js';
import { messageOf, UserError } from '../support/errors.js';
import { makePrivateFolder } from '../support/folders.js';
import { packageVersion } from '../support/package.js';

/** What `--cache` keeps between runs, by a name and by all that it was made from. */
export class FeatureCache<Value> {
  /** Without a folder, it keeps nothing. */
  constructor(private readonly folder?: string) {
    try {
      if (folder) makePrivateFolder(folder);
    } catch (error) {
      throw new UserError(
        `${folder} cannot be written (${messageOf(error)}). Give a folder for the cache.`,
      );
    }
  }

  /** Gives nothing for a file that is absent or damaged. */
  load(name: string, inputs: unknown[]): Value | undefined {
    try {
      return this.folder
        ? (deserialize(readFileSync(this.fileOf(name, inputs))) as Value)
        : undefined;
    } catch {
      return undefined;
    }
  }

  save(name: string, inputs: unknown[], value: Value): void {
    if (!this.folder) return;
    const file = this.fileOf(name, inputs);
    writeFileSync(`${file}.partial`, serialize(value));
    renameSync(`${file}.partial`, file);
  }

  private fileOf(name: string, inputs: unknown[]): string {
    return join(this.folder!, `${name}.${digestOf(JSON.stringify([packageVersion(), ...inputs]))}`);
  }
}
