import type { CorpusFile } from '../corpus/corpus-file.js';
import { addTo } from '../support/collections.js';
import { importTargets } from '../text/outline/imports.js';
import { filesByModuleName, foldName } from './file-name.js';
import { roughFit } from './rough-fit.js';
import { bestOf, type Inquiry, keepHighest } from './shared/inquiry.js';
import { quote } from './shared/wording.js';
import { lookUp, type Signal } from './signal.js';

const SEEDS = 6;
const MAX_IMPORTS = 100;
const MAX_SEED_COMMITS = 200;
const TEST_AFFIX =
  /^(?:unit-|tests?[-_.]?|Test)|(?:[-_.](?:tests?|spec)|Tests?|TestCase|Spec|IT)$/g;

/** The folded name of what a test is named after. */
export function subjectOf({ moduleName }: CorpusFile): string {
  return foldName(moduleName.replace(TEST_AFFIX, ''));
}

/** Votes that the best-matching files cast for others, and the file behind each one's strongest. */
class Ties {
  readonly votes = new Map<number, number>();
  readonly strongest = new Map<number, number>();
  readonly sources = new Map<number, number>();

  add(file: number, seed: number, vote: number): void {
    if (file === seed) return;
    addTo(this.votes, file, vote);
    if (keepHighest(this.strongest, file, vote)) this.sources.set(file, seed);
  }
}

type Relation =
  'importedBySource' | 'changedWithTest' | 'changedWithSource' | 'changedWithOther' | 'namesake';

const targetsByFile = new WeakMap<CorpusFile, string[][]>();

/** For each of a file's imports, the files that it may mean. */
function importsOf({ files, snapshot }: Inquiry, file: number): number[][] {
  const importer = files[file]!;
  if (!targetsByFile.has(importer)) {
    const specifiers = importer.analysis.structure.imports.slice(0, MAX_IMPORTS);
    targetsByFile.set(
      importer,
      specifiers.map((specifier) => importTargets(importer.path, specifier)),
    );
  }
  return targetsByFile.get(importer)!.flatMap((targets) => {
    for (const target of targets) {
      const found = snapshot.paths.matchModule(target);
      // A bare name that many files have is more likely a library's.
      if (found.length > 0 && (found.length < 3 || target.includes('/'))) return [found];
    }
    return [];
  });
}

function relations(inquiry: Inquiry): Record<Relation, Ties> {
  const { files, snapshot } = inquiry;
  const fit = inquiry.once(roughFit);
  const ties = {
    importedBySource: new Ties(),
    changedWithTest: new Ties(),
    changedWithSource: new Ties(),
    changedWithOther: new Ties(),
    namesake: new Ties(),
  };
  const groups = [
    ['test', ties.changedWithTest, undefined],
    ['source', ties.changedWithSource, ties.importedBySource],
    ['other', ties.changedWithOther, undefined],
  ] as const;
  for (const [group, changedWith, importedBy] of groups) {
    const seeds = inquiry.best(fit, SEEDS, group);
    for (const seed of seeds) {
      const weight = (fit[seed]! / fit[seeds[0]!]!) ** 4 * Math.min(1, fit[seed]!);
      const imports = importedBy ? importsOf(inquiry, seed) : [];
      for (const targets of imports) {
        for (const file of targets)
          importedBy!.add(file, seed, weight / Math.sqrt(imports.length * targets.length));
      }
      const changes = snapshot.history.changesOf(seed).slice(0, MAX_SEED_COMMITS);
      const together = new Map<number, number>();
      for (const change of changes)
        for (const file of change.files) addTo(together, file, 1 / Math.sqrt(change.files.length));
      for (const [file, count] of together)
        changedWith.add(file, seed, (weight * count) / (changes.length + 2));
      const namesakes = snapshot.once(filesByModuleName).get(subjectOf(files[seed]!)) ?? [];
      for (const file of namesakes)
        ties.namesake.add(file, seed, weight / Math.sqrt(namesakes.length));
    }
  }
  return ties;
}

export const neighbours: Signal = {
  name: 'neighbours',

  nominate(inquiry) {
    const { namesake, changedWithTest, changedWithSource, importedBySource } =
      inquiry.once(relations);
    return [namesake, changedWithTest, changedWithSource, importedBySource].map(({ votes }) =>
      bestOf(votes, 12).filter((file) => inquiry.files[file]!.kind !== 'test'),
    );
  },

  measure(inquiry) {
    const { namesake, ...others } = inquiry.once(relations);
    return {
      scores: Object.fromEntries(
        Object.entries(others).map(([name, { votes }]) => [name, lookUp(votes)]),
      ),
      values: { namesake: lookUp(namesake.strongest) },
    };
  },

  reason(inquiry, file) {
    const ties = inquiry.once(relations);
    const { history } = inquiry.snapshot;
    const nameOf = (other: number): string => {
      const { name, path } = inquiry.files[other]!;
      return quote(name === inquiry.files[file]!.name ? path : name);
    };
    for (const { sources } of [ties.changedWithTest, ties.changedWithSource]) {
      const seed = sources.get(file);
      if (seed === undefined) continue;
      const shared = history.changesOf(seed).filter(({ files }) => files.includes(file)).length;
      if (shared >= Math.max(3, history.changesOf(seed).length / 5))
        return `often changed with ${nameOf(seed)}`;
    }
    const importer = ties.importedBySource.sources.get(file);
    if (
      importer === undefined ||
      !importsOf(inquiry, importer).some((found) => found.length === 1 && found[0] === file)
    )
      return undefined;
    return `imported by ${nameOf(importer)}`;
  },
};
