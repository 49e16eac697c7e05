import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git } from './corpus.js';
import { temporaryDirectory, type TestRepo } from './git-repo.js';

/** A working tree to edit. */
export class TestCheckout {
  constructor(readonly directory: string) {}

  static of(repo: TestRepo, ...cloneFlags: string[]) {
    const directory = temporaryDirectory();
    git('.', 'clone', '--quiet', '--template=', ...cloneFlags, repo.directory, directory);
    return new TestCheckout(directory);
  }

  git(...args: string[]) {
    return git(this.directory, '-c', 'user.name=dev', '-c', 'user.email=dev@example.com', ...args);
  }

  pathOf(path: string) {
    return join(this.directory, path);
  }

  /** Null deletes a file. */
  save(files: Record<string, string | Buffer | null>) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.pathOf(path)), { recursive: true });
      if (content === null) rmSync(this.pathOf(path), { recursive: true });
      else writeFileSync(this.pathOf(path), content);
    }
    return this;
  }
}
