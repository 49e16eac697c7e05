import { appendTo, groupBy } from '../support/collections.js';
import type { CorpusFile } from './corpus-file.js';

export interface SuffixMatch {
  files: number[];
  /** How many of the last segments agree. */
  depth: number;
}

interface Module {
  name: string;
  file: number;
  isFolder: boolean;
}

const ENTRY_POINT = /^(?:__init__|index|mod|lib)$/;

/** Finds files from whole and partial paths. */
export class PathIndex {
  readonly positions = new Map<string, number>();
  private stemIndex?: Map<string, number[]>;
  private moduleIndex?: Map<string, Module[]>;

  constructor(private readonly files: readonly CorpusFile[]) {
    files.forEach(({ path }, position) => this.positions.set(path, position));
  }

  /** The files with this stem whose folders agree with the end of `folders` for longest. */
  matchSuffix(
    folders: readonly string[],
    stem: string,
    accepts?: (file: CorpusFile) => boolean,
  ): SuffixMatch {
    let best: SuffixMatch = { files: [], depth: 0 };
    for (const position of this.byStem.get(stem) ?? []) {
      const file = this.files[position]!;
      if (accepts && !accepts(file)) continue;
      const depth = 1 + sharedFolders(file.directory, folders);
      if (depth > best.depth) best = { files: [], depth };
      if (depth === best.depth) best.files.push(position);
    }
    return best;
  }

  /** The code files that a module path, such as `pkg/core/io`, ends in: the file, or a folder's entry point. */
  matchModule(module: string): number[] {
    const ending = `/${module}`;
    const found = (this.modules.get(lastSegments(ending, 2)) ?? []).filter(({ name }) =>
      name.endsWith(ending),
    );
    const direct = found.filter(({ isFolder }) => !isFolder);
    return (direct.length > 0 ? direct : found).map(({ file }) => file);
  }

  private get byStem(): Map<string, number[]> {
    return (this.stemIndex ??= groupBy(
      this.files.keys(),
      (position) => this.files[position]!.stem,
    ));
  }

  /** By the last segment of their names, and by the last two. */
  private get modules(): Map<string, Module[]> {
    if (this.moduleIndex) return this.moduleIndex;
    const index = new Map<string, Module[]>();
    const add = (module: Module): void => {
      for (const key of new Set([1, 2].map((count) => lastSegments(module.name, count))))
        appendTo(index, key, module);
    };
    this.files.forEach(({ kind, directory, stem, extension }, file) => {
      if (kind !== 'source') return;
      add({ name: `/${directory}${stem}`, file, isFolder: false });
      if (ENTRY_POINT.test(stem) || extension === '.go')
        add({ name: `/${directory}`.slice(0, -1), file, isFolder: true });
    });
    return (this.moduleIndex = index);
  }
}

function lastSegments(path: string, count: number): string {
  const last = path.lastIndexOf('/');
  return path.slice(count === 1 || last <= 0 ? last : path.lastIndexOf('/', last - 1));
}

function sharedFolders(directory: string, folders: readonly string[]): number {
  let end = directory.length - 1;
  let shared = 0;
  for (; shared < folders.length && end > 0; shared++) {
    const folder = folders[folders.length - 1 - shared]!;
    const start = end - folder.length;
    if (
      start < 0 ||
      !directory.startsWith(folder, start) ||
      (start > 0 && directory[start - 1] !== '/')
    )
      break;
    end = start - 1;
  }
  return shared;
}
