import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { EMPTY_FOLDER, type Entry, LooseObjects, withEntry } from './loose-objects.js';

// The test runner sets and removes HUNCH_TEST_TMP; a script on its own cleans up at exit.
const root = process.env.HUNCH_TEST_TMP ?? mkdtempSync(join(tmpdir(), 'hunch-test-'));
if (!process.env.HUNCH_TEST_TMP) {
  process.on('exit', () => rmSync(root, { recursive: true, force: true }));
}

export function temporaryDirectory() {
  return mkdtempSync(join(root, 'dir-'));
}

/** Text or bytes for a file, null to delete it, or an entry of another type. */
export type FileContent = string | Buffer | null | { symlink: string } | { submodule: string };

export interface CommitOptions {
  message?: string;
  date?: string | Date;
  author?: string;
  branch?: string;
  /** Defaults to the branch's tip. Naming another commit rewrites the branch, as a force push does. */
  parents?: string[];
}

interface Commit {
  files: Record<string, FileContent>;
  branch: string;
  parents: string[];
  signature: string;
  message: string;
}

/** Git imports a larger commit, which it keeps in a pack. */
const MOST_LOOSE_FILES = 90;

const quote = (path: string) => `"${path.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"`;
const data = (content: string | Buffer) => [`data ${Buffer.byteLength(content)}\n`, content, '\n'];

/** A bare repository whose commits have the same ids in every run. */
export class TestRepo {
  private readonly tips = new Map<string, string>();
  private readonly trees = new Map<string, Entry>();
  private readonly objects: LooseObjects;
  private clock = Date.UTC(2024, 0, 1);

  constructor(
    readonly directory = temporaryDirectory(),
    readonly branch = 'main',
  ) {
    const hash = process.env.GIT_DEFAULT_HASH ?? 'sha1';
    const format = hash === 'sha1' ? '0' : `1\n[extensions]\nobjectformat = ${hash}`;
    for (const folder of ['objects/info', 'objects/pack', 'refs/heads', 'refs/tags'])
      mkdirSync(join(directory, folder), { recursive: true });
    writeFileSync(join(directory, 'HEAD'), `ref: refs/heads/${branch}\n`);
    writeFileSync(
      join(directory, 'config'),
      `[core]\nbare = true\nrepositoryformatversion = ${format}\n`,
    );
    this.objects = new LooseObjects(directory, hash);
  }

  get head() {
    return this.tips.get(this.branch)!;
  }

  git(...args: string[]) {
    return execFileSync('git', ['--git-dir', this.directory, ...args], { encoding: 'utf8' }).trim();
  }

  commit(files: Record<string, FileContent>, options: CommitOptions = {}) {
    const { message = 'Change files', author = 'maintainer', branch = this.branch } = options;
    this.clock = options.date ? new Date(options.date).getTime() : this.clock + 86_400_000;
    const tip = this.tips.get(branch);
    const parents = options.parents ?? (tip ? [tip] : []);
    const email = `${author.replace(/\W/g, '')}@example.com`;
    const signature = `${author} <${email}> ${Math.floor(this.clock / 1000)} +0000`;
    const commit = { files, branch, parents, signature, message };
    const base = parents[0] ? this.trees.get(parents[0]) : EMPTY_FOLDER;
    const isSmall = base && Object.keys(files).length <= MOST_LOOSE_FILES;
    const sha = isSmall ? this.write(commit, base) : this.import(commit);
    this.tips.set(branch, sha);
    return sha;
  }

  private write({ files, branch, parents, signature, message }: Commit, base: Entry) {
    const tree = Object.entries(files).reduce(
      (folder, [path, content]) => withEntry(folder, path.split('/'), this.entryOf(content)),
      base,
    );
    const lines = [
      `tree ${this.objects.writeTree(tree)}`,
      ...parents.map((parent) => `parent ${parent}`),
      `author ${signature}`,
      `committer ${signature}`,
    ];
    const sha = this.objects.write('commit', `${lines.join('\n')}\n\n${message}`);
    this.trees.set(sha, tree);
    // A git that reads meanwhile must find the old tip or the new one.
    const ref = join(this.directory, 'refs', 'heads', branch);
    mkdirSync(dirname(ref), { recursive: true });
    writeFileSync(`${ref}.lock`, `${sha}\n`);
    renameSync(`${ref}.lock`, ref);
    return sha;
  }

  private entryOf(content: FileContent): Entry | undefined {
    if (content === null) return undefined;
    if (typeof content === 'string' || Buffer.isBuffer(content))
      return { mode: '100644', id: this.objects.write('blob', content) };
    return 'symlink' in content
      ? { mode: '120000', id: this.objects.write('blob', content.symlink) }
      : { mode: '160000', id: content.submodule };
  }

  private import({ files, branch, parents: [parent, ...merged], signature, message }: Commit) {
    const parts = [
      `commit refs/heads/${branch}\nmark :1\ncommitter ${signature}\n`,
      ...data(message),
      parent ? `from ${parent}\n` : '',
      ...merged.map((sha) => `merge ${sha}\n`),
      ...Object.entries(files).flatMap(([path, content]) => {
        if (content === null) return [`D ${quote(path)}\n`];
        if (typeof content === 'string' || Buffer.isBuffer(content)) {
          return [`M 100644 inline ${quote(path)}\n`, ...data(content)];
        }
        return 'symlink' in content
          ? [`M 120000 inline ${quote(path)}\n`, ...data(content.symlink)]
          : [`M 160000 ${content.submodule} ${quote(path)}\n`];
      }),
      '\nget-mark :1\n',
    ];
    const input = Buffer.concat(parts.map((part) => Buffer.from(part)));
    const args = ['--git-dir', this.directory, 'fast-import', '--quiet', '--force'];
    return execFileSync('git', args, { input, encoding: 'utf8' }).trim();
  }
}
