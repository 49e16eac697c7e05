import { isOverlayId } from '../git/overlay.js';
import type { GitRepository } from '../git/repository.js';
import type { TreeDifference, TreeEntry } from '../git/tree.js';
import { sumOf } from '../support/collections.js';
import { LimitError } from '../support/errors.js';
import type { Progress } from '../support/progress.js';
import { type FileKind, kindOfPath } from '../text/file-kind.js';
import { AnalysisStore, type Findings } from './analysis-store.js';
import {
  attributeFilesOf,
  isAttributeFile,
  type LinguistFlags,
  readAttributes,
} from './attributes.js';
import { CorpusFile, isSkipped, type SkipReason } from './corpus-file.js';
import type { CorpusDatabase } from './database.js';

const MAX_FILES = 500_000;
/** The heap cost of a file beside its analysis, measured on Django. */
const BYTES_PER_FILE = 3000;

export interface FileRow {
  id: number;
  path: string;
  blob: string;
  kind: FileKind | SkipReason;
  /** Absent for a skipped entry. */
  file?: CorpusFile;
}

export interface FileCounts {
  files: number;
  skipped: Partial<Record<SkipReason, number>>;
  /** Those of the files that are too large to read, and are known by their path alone. */
  oversized: number;
}

/** A commit's tree, or a working tree that is laid over it. */
export interface Tree {
  id: string;
  commit: string;
  /** Lists the tree under its commit's id, and holds its blobs. */
  repository: GitRepository;
}

/** The step from the stored tree to another. Its blobs are analysed, but it is not yet applied. */
export interface TreeChange {
  /** Holds the new tree's blobs. */
  repository: GitRepository;
  /** The whole new tree, sorted by path. A small change does not need it. */
  rows: () => FileRow[];
  size: number;
  added: FileRow[];
  removed: FileRow[];
  analysed: number;
  /** The ids of the new tree's oversized files. */
  oversized: number[];
}

interface Difference {
  fresh: TreeEntry[];
  removed: FileRow[];
  attributeFiles: TreeEntry[];
}

/** The tree that the corpus is at. */
export class FileTable {
  private readonly analyses: AnalysisStore;
  private loaded?: FileRow[];

  constructor(
    private readonly database: CorpusDatabase,
    private readonly approveChange?: (files: number) => void,
  ) {
    this.analyses = new AnalysisStore(database);
  }

  /** Sorted by path. */
  get rows(): FileRow[] {
    return (this.loaded ??= this.select('true').sort(byPath));
  }

  get memoryBytes(): number {
    return sumOf(this.loaded ?? [], ({ file }) => BYTES_PER_FILE + (file?.loadedBytes ?? 0));
  }

  counts(): FileCounts {
    const counts: FileCounts = { files: 0, skipped: {}, oversized: this.oversizedIds().length };
    const query = this.database.statement('SELECT kind, count(*) FROM files GROUP BY kind');
    for (const [kind, count] of query.raw().all() as [FileRow['kind'], number][]) {
      if (isSkipped(kind)) counts.skipped[kind] = count;
      else counts.files += count;
    }
    return counts;
  }

  /** Drops what memory holds, for when the database has changed. */
  forget(): void {
    this.loaded = undefined;
  }

  async prepare(from: string | undefined, to: Tree, progress?: Progress): Promise<TreeChange> {
    const { repository } = to;
    const difference = (from && (await this.compare(from, to))) || (await this.replaceAll(to));
    const totals = this.database.statement('SELECT count(*), coalesce(max(id), 0) FROM files');
    const [count, lastId] = totals.raw().get() as [number, number];
    const { fresh, removed } = difference;
    const size = count + fresh.length - removed.length;
    if (size > MAX_FILES) {
      throw new LimitError(
        `The tree has ${size} files, and Hunch reads up to ${MAX_FILES}. Use a smaller repository.`,
      );
    }
    this.approveChange?.(fresh.length);
    const { statusOf, analysed } = await this.analyses.analyse(repository, fresh, progress);
    const flagsOf = await readAttributes(
      repository,
      fresh.length > 0 ? difference.attributeFiles : [],
    );
    const added = fresh.map((entry, at) =>
      this.row(lastId + 1 + at, entry.path, entry.id, kindOf(entry, statusOf, flagsOf)),
    );
    const gone = new Set(removed.map(({ id }) => id));
    const stays = (id: number): boolean => id <= lastId && !gone.has(id);
    const oversized = added.filter((_, at) => statusOf(fresh[at]!) === 'oversized');
    let rows: FileRow[] | undefined;
    return {
      repository,
      rows: () => (rows ??= [...this.rows.filter(({ id }) => stays(id)), ...added].sort(byPath)),
      size,
      added,
      removed,
      analysed,
      oversized: [...this.oversizedIds().filter(stays), ...oversized.map(({ id }) => id)],
    };
  }

  /** To be called inside a transaction. */
  apply({ rows, added, removed, oversized }: TreeChange): void {
    for (const { id } of removed) this.database.statement('DELETE FROM files WHERE id = ?').run(id);
    const insert = this.database.statement('INSERT INTO files VALUES (?, ?, ?, ?)');
    for (const { id, path, blob, kind } of added) insert.run(id, path, blob, kind);
    this.database.set('oversized', oversized.join(' '));
    if (this.loaded) this.loaded = rows();
  }

  prune({ size, rows }: TreeChange): void {
    this.analyses.prune(size, rows);
  }

  /** Gives nothing if git no longer has the old tree, or if its untouched rows may not hold. */
  private async compare(from: string, to: Tree): Promise<Difference | undefined> {
    const differences = await this.differencesBetween(from, to);
    // Two names that are not valid UTF-8 can read the same.
    const isUnsure = (path: string): boolean => isAttributeFile(path) || path.includes('\ufffd');
    if (!differences || differences.some(({ path }) => isUnsure(path))) return undefined;
    const paths = new Set(differences.map(({ path }) => path));
    // A blob that was missing is looked for again.
    const removed = this.select(
      "kind = 'missing' OR path IN (SELECT value FROM json_each(?))",
      JSON.stringify([...paths]),
    );
    const retried = removed.filter(({ path }) => !paths.has(path)).map(entryOf);
    const attributeRows = this.select("path GLOB '*.gitattributes'");
    if (attributeRows.some(({ kind }) => kind === 'missing')) return undefined;
    return {
      fresh: [...differences.flatMap(({ entry }) => entry ?? []), ...retried],
      removed,
      attributeFiles: attributeFilesOf(attributeRows.map(entryOf)),
    };
  }

  /** Git knows no working tree by its id, so a step to or from one is worked out from the rows. */
  private async differencesBetween(from: string, to: Tree): Promise<TreeDifference[] | undefined> {
    if (from === to.id) return [];
    if (![from, to.id].some(isOverlayId)) return to.repository.compareTrees(from, to.id);
    const old = new Map(this.rows.map((row) => [row.path, entryOf(row)]));
    const differences: TreeDifference[] = [];
    for (const entry of await to.repository.listTree(to.commit)) {
      const { path, id, type } = entry;
      const before = old.get(path);
      if (before?.id !== id || before.type !== type) differences.push({ path, entry });
      old.delete(path);
    }
    return [...differences, ...[...old.keys()].map((path) => ({ path }))];
  }

  /** Analyses and vectors are kept by content, so even this reads only the blobs that are new. */
  private async replaceAll({ repository, commit }: Tree): Promise<Difference> {
    const tree = await repository.listTree(commit);
    const fresh = [...new Map(tree.map((entry) => [entry.path, entry])).values()];
    return { fresh, removed: this.rows, attributeFiles: attributeFilesOf(fresh) };
  }

  private oversizedIds(): number[] {
    return (this.database.setting('oversized')?.match(/\d+/g) ?? []).map(Number);
  }

  private select(condition: string, ...parameters: string[]): FileRow[] {
    const query = this.database.statement(
      `SELECT id, path, blob, kind FROM files WHERE ${condition}`,
    );
    const stored = query.raw().all(...parameters) as [number, string, string, FileRow['kind']][];
    return stored.map((columns) => this.row(...columns));
  }

  private row(id: number, path: string, blob: string, kind: FileRow['kind']): FileRow {
    const file = isSkipped(kind) ? undefined : new CorpusFile(path, blob, kind, this.analyses.read);
    return { id, path, blob, kind, file };
  }
}

function kindOf(
  entry: TreeEntry,
  statusOf: Findings['statusOf'],
  flagsOf: (path: string) => LinguistFlags,
): FileRow['kind'] {
  const status = statusOf(entry);
  if (status !== 'text' && status !== 'generated' && status !== 'oversized') return status;
  const flags = flagsOf(entry.path);
  if (flags.generated) return 'generated';
  if (flags.vendored) return 'vendored';
  if (status === 'generated' && flags.generated === undefined) return 'generated';
  const kind = kindOfPath(entry.path);
  return (kind === 'generated' || kind === 'vendored') && flags[kind] === false ? 'source' : kind;
}

function entryOf({ path, blob, kind }: FileRow): TreeEntry {
  return { path, id: blob, type: kind === 'symlink' || kind === 'submodule' ? kind : 'file' };
}

function byPath(a: FileRow, b: FileRow): number {
  return a.path < b.path ? -1 : 1;
}
