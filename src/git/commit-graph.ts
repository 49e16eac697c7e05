import { addTo } from '../support/collections.js';
import { insertByTime, type ListedCommit, listMessages, listNewest } from './commit-list.js';
import { unlessGitFails } from './process.js';
import type { GitRepository } from './repository.js';

/** What leads to a commit beyond the head's own ancestors, as a release branch does. */
export interface Branch {
  commits: ListedCommit[];
  /** The newest ancestor that it shares with the head. */
  fork?: string;
}

/** A walk that needs more commits than this is left to git. */
const MAX_KEPT = 12_000;
const FIRST_BATCH = 400;
const MAX_BATCH = 3200;
/** Like git, a walk goes this far past its end, in case a commit is dated before its parent. */
const SLOP = 5;

/**
 * Answers as `git rev-list` and `git merge-base` do, from commits that it reads once. Git would read
 * all that lie between an old release and today for every question. Make a new one for a deepened clone.
 */
export class CommitGraph {
  private readonly commits = new Map<string, ListedCommit>();
  /** The parents at which the kept commits end. */
  private readonly unread = new Set<string>();
  private readonly branches = new Map<string, Branch>();
  private readonly reading = new Map<string, Promise<void>>();

  constructor(
    private readonly repository: GitRepository,
    private readonly head: string,
    /** The number of commits at which a list is cut. */
    private readonly maxListed: number,
  ) {}

  get size(): number {
    return this.commits.size;
  }

  /** The commits that `tip` reaches and none of `without` does: newest first, but children before parents. */
  async list(tip: string, ...without: string[]): Promise<ListedCommit[]> {
    const found = await this.walk(tip, without);
    if (found) return inDateOrder(found, tip).slice(0, this.maxListed);
    const choice = [`--max-count=${this.maxListed}`, tip, ...without.map((id) => `^${id}`)];
    return listMessages(this.repository, choice);
  }

  async branchTo(tip: string): Promise<Branch> {
    const branch = this.branches.get(tip) ?? (await this.readBranch(tip));
    // Only what git listed would take further memory.
    if (branch.commits.every((commit) => this.commits.get(commit.sha) === commit))
      this.branches.set(tip, branch);
    return branch;
  }

  private async readBranch(tip: string): Promise<Branch> {
    const commits = await this.list(tip, this.head);
    if (commits.length === 0) return { commits, fork: tip };
    const outside = new Set(commits.flatMap(({ parents }) => parents));
    for (const { sha } of commits) outside.delete(sha);
    if (outside.size === 1 && commits.length < this.maxListed)
      return { commits, fork: [...outside][0] };
    const output = await unlessGitFails(this.repository.run(['merge-base', this.head, tip]));
    return { commits, fork: output?.toString().trim() };
  }

  private async walk(
    tip: string,
    without: string[],
  ): Promise<Map<string, ListedCommit> | undefined> {
    const { commits } = this;
    const starts = [...new Set([tip, ...without])];
    await Promise.all(
      starts.flatMap((id) => (commits.has(id) ? [] : this.read([id], FIRST_BATCH))),
    );
    /** Holds every commit that was reached. */
    const isHidden = new Map(starts.map((id) => [id, without.includes(id)]));
    const found = new Map<string, ListedCommit>();
    const queue: ListedCommit[] = [];
    for (const id of starts) insertByTime(queue, commits.get(id)!);
    let [batch, slop, oldestFound] = [FIRST_BATCH, SLOP, Infinity];
    for (let commit; slop > 0 && (commit = queue.pop());) {
      const hides = isHidden.get(commit.sha)!;
      for (const parent of commit.parents) {
        while (!commits.has(parent)) {
          if (commits.size >= MAX_KEPT) return undefined;
          await this.read([...this.unread], (batch = Math.min(MAX_BATCH, 2 * batch)));
        }
        if (!isHidden.has(parent)) {
          isHidden.set(parent, hides);
          insertByTime(queue, commits.get(parent)!);
        } else if (hides) hide(parent, isHidden, found);
      }
      if (!hides) {
        found.set(commit.sha, commit);
        oldestFound = commit.time;
      } else if (queue.some(({ sha, time }) => time >= oldestFound || !isHidden.get(sha)))
        slop = SLOP;
      else slop--;
    }
    return found;
  }

  /** Walks that run side by side soon need the same commits. */
  private read(tips: string[], count: number): Promise<void> {
    const key = tips.join();
    if (!this.reading.has(key))
      this.reading.set(
        key,
        this.add(tips, count).finally(() => this.reading.delete(key)),
      );
    return this.reading.get(key)!;
  }

  private async add(tips: string[], count: number): Promise<void> {
    const { commits, unread } = this;
    for (const commit of await listNewest(this.repository, tips, count)) {
      if (commits.has(commit.sha)) continue;
      commits.set(commit.sha, commit);
      unread.delete(commit.sha);
      for (const parent of commit.parents) if (!commits.has(parent)) unread.add(parent);
    }
  }
}

/** Hides a commit, and what was found through it. */
function hide(sha: string, isHidden: Map<string, boolean>, found: Map<string, ListedCommit>): void {
  for (let pending = [sha], id; (id = pending.pop());) {
    isHidden.set(id, true);
    pending.push(...(found.get(id)?.parents ?? []));
    found.delete(id);
  }
}

function inDateOrder(commits: ReadonlyMap<string, ListedCommit>, tip: string): ListedCommit[] {
  const children = new Map<string, number>();
  for (const { parents } of commits.values())
    for (const parent of parents) addTo(children, parent, 1);
  const ordered: ListedCommit[] = [];
  const ready = commits.has(tip) ? [commits.get(tip)!] : [];
  for (let commit; (commit = ready.pop());) {
    ordered.push(commit);
    for (const parent of commit.parents) {
      addTo(children, parent, -1);
      if (children.get(parent) === 0 && commits.has(parent))
        insertByTime(ready, commits.get(parent)!);
    }
  }
  return ordered;
}
