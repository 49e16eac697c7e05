import { insertByTime } from '../git/commit-list.js';
import { listCommits, readCommits } from '../git/log.js';
import type { GitRepository } from '../git/repository.js';
import { DamagedDataError } from '../support/packed-arrays.js';
import { Commit, encodeCommit, type Wording } from './commit.js';
import type { CorpusDatabase } from './database.js';
import { storedJson } from './stored.js';

/** How many of a commit's newest ancestors are read, merges included. */
export const MAX_COMMITS = 10_000;
const FIRST_BATCH = 16;
/** Heap costs, measured on Django. */
const BYTES_PER_NODE = 250;
const BYTES_PER_COMMIT = 900;

interface Node {
  sha: string;
  parents: string[];
  time: number;
}
type NodeRow = [sha: string, parents: string, time: number];

/** Every commit read so far. A history is a walk over them, so it needs git only for new ones. */
export class CommitStore {
  private readonly nodes = new Map<string, Node>();
  private readonly decoded = new Map<string, Commit>();
  private hasAllNodes = false;
  private latest?: string[];

  constructor(
    private readonly database: CorpusDatabase,
    private readonly repository: GitRepository,
  ) {}

  get memoryBytes(): number {
    return this.nodes.size * BYTES_PER_NODE + this.decoded.size * BYTES_PER_COMMIT;
  }

  /** `head` and its ancestors, newest first, but never a commit before the child that led to it. */
  async ancestry(head: string): Promise<string[]> {
    this.clearIfDeepened();
    const known = this.latest ?? this.database.largeSetting('ancestry')?.split(' ');
    return (this.latest = (known && (await this.extend(known, head))) ?? (await this.walk(head)));
  }

  /** The commits of an ancestry that this store has walked. */
  commits(ancestry: readonly string[]): Commit[] {
    const unread = ancestry.filter((sha) => !this.decoded.has(sha));
    if (unread.length > 0) this.decode(unread);
    return ancestry.map((sha) => this.decoded.get(sha)!);
  }

  /** Stores the ancestry for the next process and, past a margin, deletes the commits outside it. */
  settleOn(ancestry: readonly string[]): void {
    this.database.set('ancestry', ancestry.join(' '));
    const count = this.database.statement('SELECT count(*) FROM commits').pluck().get() as number;
    if (count <= 2 * MAX_COMMITS) return;
    this.database
      .statement('DELETE FROM commits WHERE sha NOT IN (SELECT value FROM json_each(?))')
      .run(JSON.stringify(ancestry));
    this.forget();
  }

  /** Drops what memory holds, for when the database has changed. */
  forget(): void {
    this.nodes.clear();
    this.decoded.clear();
    this.hasAllNodes = false;
    this.latest = undefined;
  }

  /** Reads the commits as one buffer: one for each would keep the collector busy. */
  private decode(shas: readonly string[]): void {
    const query = this.database.statement(`
      SELECT CAST(group_concat(data, '') AS BLOB), json_group_array(key), json_group_array(time), json_group_array(length(data))
      FROM json_each(?) JOIN commits ON sha = value`);
    const [bytes, ...lists] = query.raw().get(JSON.stringify(shas)) as [Uint8Array, ...string[]];
    const [places, times, sizes] = lists.map((list) => JSON.parse(list) as number[]);
    if (places!.length < shas.length)
      throw new DamagedDataError('The corpus lacks one of its commits.');
    if (sizes!.some((size) => size % 4 !== 0))
      throw new DamagedDataError('The corpus holds a commit that is cut short.');
    let start = 0;
    places!.forEach((place, at) => {
      const sha = shas[place]!;
      this.decoded.set(sha, new Commit(sha, times![at]!, bytes, start, this.wordingOf));
      start += sizes![at]!;
    });
  }

  private readonly wordingOf = (sha: string): Wording => {
    const query = this.database.statement('SELECT wording FROM commits WHERE sha = ?');
    return storedJson(query.pluck().get(sha) as Uint8Array);
  };

  /** Spares the walk where a few commits, none of them a merge, lead from a known ancestry to `head`. */
  private async extend(known: string[], head: string): Promise<string[] | undefined> {
    const added: string[] = [];
    for (let sha = head; added.length < FIRST_BATCH;) {
      if (sha === known[0]) return added.concat(known).slice(0, MAX_COMMITS);
      const { parents } = this.storedNode(sha) ?? (await this.read(sha, FIRST_BATCH));
      if (parents.length !== 1) break;
      added.push(sha);
      sha = parents[0]!;
    }
    return undefined;
  }

  private async walk(head: string): Promise<string[]> {
    this.loadNodes();
    const walked: string[] = [];
    const seen = new Set([head]);
    const frontier: Node[] = [];
    let batchSize = this.nodes.size === 0 ? MAX_COMMITS : FIRST_BATCH;
    for (let reached = [head]; walked.length < MAX_COMMITS;) {
      for (const sha of reached) {
        if (!this.nodes.has(sha)) {
          await this.read(sha, Math.min(batchSize, MAX_COMMITS - walked.length + FIRST_BATCH));
          batchSize *= 4;
        }
        insertByTime(frontier, this.nodes.get(sha)!);
      }
      const newest = frontier.pop();
      if (!newest) break;
      walked.push(newest.sha);
      reached = newest.parents.filter((parent) => !seen.has(parent) && seen.add(parent));
    }
    return walked;
  }

  /** A shallow clone's oldest commits look like roots, until it is deepened. */
  private clearIfDeepened(): void {
    const boundary = this.repository.shallowBoundary();
    if (boundary === (this.database.setting('shallow') ?? '')) return;
    this.database.transaction(() => {
      this.database.execute("DELETE FROM commits; DELETE FROM settings WHERE name = 'ancestry'");
      this.database.set('shallow', boundary);
    });
    this.forget();
  }

  private loadNodes(): void {
    if (this.hasAllNodes) return;
    const rows = this.database.statement('SELECT sha, parents, time FROM commits').raw().all();
    for (const row of rows as NodeRow[]) this.nodes.set(row[0], nodeOf(row));
    this.hasAllNodes = true;
  }

  private storedNode(sha: string): Node | undefined {
    if (this.hasAllNodes) return this.nodes.get(sha);
    const query = this.database.statement('SELECT sha, parents, time FROM commits WHERE sha = ?');
    const row = query.raw().get(sha) as NodeRow | undefined;
    return row && nodeOf(row);
  }

  /** Reads from git whatever is new among the newest `count` commits that `head` reaches. */
  private async read(head: string, count: number): Promise<Node> {
    const listed = await listCommits(this.repository, head, count);
    const commits = await readCommits(
      this.repository,
      listed.filter((sha) => !this.storedNode(sha)),
    );
    const insert = this.database.statement('INSERT OR REPLACE INTO commits VALUES (?, ?, ?, ?, ?)');
    this.database.transaction(() => {
      for (const commit of commits) {
        const { data, wording } = encodeCommit(commit);
        insert.run(commit.sha, commit.parents.join(' '), commit.time, data, wording);
      }
    });
    for (const { sha, parents, time } of commits) this.nodes.set(sha, { sha, parents, time });
    return this.storedNode(head)!;
  }
}

function nodeOf(row: NodeRow): Node {
  return { sha: row[0], parents: row[1] ? row[1].split(' ') : [], time: row[2] };
}
