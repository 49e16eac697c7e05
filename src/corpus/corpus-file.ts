import type { FileKind } from '../text/file-kind.js';
import type { TermBag } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';
import type { Analysis } from './analysis.js';

const SKIP_REASONS = ['symlink', 'submodule', 'binary', 'lfs pointer', 'missing'] as const;
export type SkipReason = (typeof SKIP_REASONS)[number];

const ENTRY_POINTS = new Set(['__init__', 'index', 'mod', 'main', 'lib']);

export function isSkipped(kind: FileKind | SkipReason): kind is SkipReason {
  return (SKIP_REASONS as readonly string[]).includes(kind);
}

/** One path with one content. It lives on from snapshot to snapshot for as long as neither changes. */
export class CorpusFile {
  /** The file name, with its extension. */
  readonly name: string;
  /** The folder with a final slash, or nothing at the root. */
  readonly directory: string;
  /** The file name without its extension. */
  readonly stem: string;
  private loadedAnalysis?: Analysis;
  private pathBag?: TermBag;

  constructor(
    readonly path: string,
    readonly blob: string,
    readonly kind: FileKind,
    private readonly loadAnalysis: (file: CorpusFile) => Analysis,
  ) {
    this.directory = path.slice(0, path.lastIndexOf('/') + 1);
    this.name = path.slice(this.directory.length);
    const dot = this.name.lastIndexOf('.');
    this.stem = dot > 0 ? this.name.slice(0, dot) : this.name;
  }

  get analysis(): Analysis {
    return (this.loadedAnalysis ??= this.loadAnalysis(this));
  }

  get extension(): string {
    return this.name.slice(this.stem.length);
  }

  /** What people call the file: its stem, or its folder where the stem only marks an entry point. */
  get moduleName(): string {
    if (this.directory === '' || !ENTRY_POINTS.has(this.stem)) return this.stem;
    const folders = this.directory.split('/').filter((folder) => folder && folder !== 'src');
    return folders.at(-1) ?? this.stem;
  }

  get pathWithoutExtension(): string {
    return this.directory + this.stem;
  }

  get pathTerms(): TermBag {
    return (this.pathBag ??= bagOf(this.pathWithoutExtension));
  }

  get loadedBytes(): number {
    return this.loadedAnalysis?.loadedBytes ?? 0;
  }
}
