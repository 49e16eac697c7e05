import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LooseObjects } from '../loose-objects.js';

interface CommitFacts {
  sha: string;
  tree: string;
  parents: string[];
  date: string;
  message: string;
}

export interface ChangedFile {
  path: string;
  status: 'added' | 'removed' | 'modified' | 'renamed';
  previousPath?: string;
}

const STATUSES = { A: 'added', D: 'removed', R: 'renamed' } as const;

export const isoSeconds = (ms: number) => new Date(ms).toISOString().replace(/\.\d+Z$/, 'Z');

/** What the API says about commits and files comes from the repository that git serves. */
export class GitObjects {
  private readonly commits = new Map<string, CommitFacts>();
  private readonly files = new Map<string, Buffer | undefined>();
  private listings = { refs: '', answers: new Map<string, Buffer>() };

  constructor(readonly directory: string) {}

  run(...args: string[]) {
    return execFileSync('git', ['--git-dir', this.directory, ...args], {
      stdio: 'pipe',
      maxBuffer: Infinity,
    });
  }

  /** The output, or nothing if git fails. */
  ask(...args: string[]) {
    try {
      return this.run(...args);
    } catch {
      return undefined;
    }
  }

  /** Most fetches bring nothing new, and what git answers to those depends on the refs alone. */
  async uploadPack(isAdvertisement: boolean, protocol: string, input: Buffer) {
    const refs = this.refs();
    if (refs !== this.listings.refs) this.listings = { refs, answers: new Map() };
    const { answers } = this.listings;
    const question = `${isAdvertisement} ${protocol} ${input}`;
    if (answers.has(question)) return answers.get(question)!;
    const args = [
      'upload-pack',
      '--stateless-rpc',
      ...(isAdvertisement ? ['--advertise-refs'] : []),
    ];
    const env = { ...process.env, GIT_PROTOCOL: protocol };
    const options = { env, encoding: 'buffer', maxBuffer: 2 ** 30 } as const;
    return new Promise<Buffer>((resolve) => {
      execFile('git', [...args, this.directory], options, (error, stdout) => {
        const isListing = isAdvertisement || input.includes('command=ls-refs');
        if (isListing && !error && refs === this.refs()) answers.set(question, stdout);
        resolve(stdout);
      })
        .stdin!.on('error', () => undefined)
        .end(input);
    });
  }

  /** A text that changes whenever a ref does. */
  private refs() {
    const read = (name: string) => {
      try {
        return readFileSync(join(this.directory, name), 'latin1');
      } catch {
        return '';
      }
    };
    const loose = readdirSync(join(this.directory, 'refs'), { recursive: true, encoding: 'utf8' });
    const names = ['HEAD', 'config', 'packed-refs', 'reftable/tables.list'];
    return [...names, ...loose.map((name) => `refs/${name}`)]
      .map((name) => name + read(name))
      .join();
  }

  tip(branch: string) {
    const ref = `refs/heads/${branch}`;
    try {
      return readFileSync(join(this.directory, ref), 'utf8').trim();
    } catch {
      // It is packed or absent.
      return this.ask('rev-parse', '--verify', ref)?.toString().trim();
    }
  }

  file(branch: string, path: string) {
    const tip = this.tip(branch);
    if (!tip) return undefined;
    const name = `${tip}:${path}`;
    if (!this.files.has(name)) this.files.set(name, this.ask('cat-file', 'blob', name));
    return this.files.get(name);
  }

  commit(sha: string): CommitFacts {
    if (!this.commits.has(sha)) {
      const bytes =
        new LooseObjects(this.directory).read(sha) ?? this.run('cat-file', 'commit', sha);
      const [head = '', ...paragraphs] = bytes.toString().split('\n\n');
      this.commits.set(sha, {
        sha,
        tree: /^tree (\w+)/.exec(head)![1]!,
        parents: [...head.matchAll(/^parent (\w+)/gm)].map(([, parent]) => parent!),
        date: isoSeconds(Number(/^committer .*> (\d+) /m.exec(head)![1]) * 1000),
        message: paragraphs.join('\n\n').trim(),
      });
    }
    return this.commits.get(sha)!;
  }

  history(sha: string, count: number) {
    const shas = this.run('rev-list', `--max-count=${count}`, sha).toString().trim().split('\n');
    return shas.map((each) => this.commit(each));
  }

  changes(from: string | undefined, to: string): ChangedFile[] {
    const range = from ? [from, to] : ['--root', '--no-commit-id', to];
    const fields = this.run('diff-tree', '-r', '-z', '-M', '--name-status', ...range)
      .toString()
      .split('\0');
    const files = [];
    while (fields.length > 1) {
      const status = STATUSES[fields.shift()![0] as 'A'] ?? 'modified';
      const previousPath = (status as string) === 'renamed' ? fields.shift() : undefined;
      files.push({ status, previousPath, path: fields.shift()! });
    }
    return files;
  }
}
