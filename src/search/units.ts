import type { CorpusFile } from '../corpus/corpus-file.js';
import type { Snapshot } from '../corpus/snapshot.js';
import { type Unit, unitsOfFile } from '../rank/units.js';
import type { FileKind } from '../text/file-kind.js';
import { languageTypeOf } from '../text/language.js';

export interface SearchUnit extends Unit {
  /** Its file's position in the corpus's present snapshot. */
  file: number;
  /** How much it counts, against a function of the product itself. */
  prior: number;
  /** Kept once the local embedder has made it. */
  embedding?: { embedder: string; vector: Float32Array };
}

const KIND_PRIORS: Partial<Record<FileKind, number>> = {
  source: 1,
  example: 0.7,
  configuration: 0.7,
  documentation: 0.6,
  test: 0.6,
};
const NOT_FUNCTION_PRIOR = 0.85;

/** A file outlives its snapshot, so a save costs only the units of the file that was saved. */
const known = new WeakMap<CorpusFile, SearchUnit[]>();

/** What function search can find. */
export function unitsOf({ files }: Snapshot): SearchUnit[] {
  return files.flatMap((file, position) => {
    if (!known.has(file)) known.set(file, searchUnitsOf(file));
    const units = known.get(file)!;
    for (const unit of units) unit.file = position;
    return units;
  });
}

/** Nameless stretches count only in a file that has nothing else. */
function searchUnitsOf(file: CorpusFile): SearchUnit[] {
  const prior = KIND_PRIORS[file.kind];
  const isCode = file.kind === 'source' || languageTypeOf(file.path) === 'programming';
  if (prior === undefined || !isCode) return [];
  const units = unitsOfFile(file);
  const named = units.filter(({ symbol }) => symbol);
  return (named.length > 0 ? named : units).map((unit) =>
    Object.assign(unit, {
      file: 0,
      prior: unit.symbol?.kind === 'function' ? prior : prior * NOT_FUNCTION_PRIOR,
    }),
  );
}
