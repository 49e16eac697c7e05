import type { CorpusFile } from '../../corpus/corpus-file.js';
import type { Snapshot } from '../../corpus/snapshot.js';
import { foldName } from '../../signals/file-name.js';
import { subjectOf } from '../../signals/neighbours.js';
import { bestOf, groupFiles } from '../../signals/shared/inquiry.js';
import { addTo, groupBy, sumOf } from '../../support/collections.js';
import { isIndexedByPathAlone } from '../../text/file-kind.js';

const MAX_COMMITS = 200;
const MAX_TIES = 50;
/** In commits: a change this old counts half. */
const HALF_WEIGHT_AGE = 400;
/** What a name and a folder are worth, beside having come with every change to the file. */
const NAMESAKE_TIE = 0.5;
const FOLDER_TIE = 0.2;

/** A snapshot's tests, and which of them go with which source file. */
export class TestIndex {
  /** An empty file or a drawing in a test folder is nothing to run. */
  readonly tests: number[];
  private readonly isTest: Set<number>;
  private readonly bySubject: Map<string, number[]>;
  private readonly byFolder: Map<string, number[]>;
  private readonly ties = new Map<number, Map<number, number>>();

  constructor(private readonly snapshot: Snapshot) {
    const { files } = snapshot;
    this.tests = snapshot
      .once(groupFiles)
      .test.filter(
        (file) => files[file]!.analysis.length > 0 && !isIndexedByPathAlone(files[file]!.name),
      );
    this.isTest = new Set(this.tests);
    this.bySubject = groupBy(this.tests, (file) => subjectOf(files[file]!));
    this.byFolder = groupBy(this.tests, (file) => files[file]!.directory);
  }

  /** How closely tests go with a file: by changing with it, bearing its name, or lying beside it. */
  tiesOf(source: number): ReadonlyMap<number, number> {
    const known = this.ties.get(source);
    if (known) return known;
    const file = this.snapshot.files[source]!;
    const ties = this.changedWith(source);
    for (const [test, share] of this.namesakesOf(file)) addTo(ties, test, NAMESAKE_TIE * share);
    const beside = this.byFolder.get(file.directory) ?? [];
    for (const test of beside) addTo(ties, test, FOLDER_TIE / beside.length);
    const kept = new Map(bestOf(ties, MAX_TIES).map((test) => [test, ties.get(test)!]));
    this.ties.set(source, kept);
    return kept;
  }

  /** Shares that add up to one. A test whose folders are more like the file's gets more. */
  private namesakesOf({ moduleName, directory }: CorpusFile): Map<number, number> {
    const tests = this.bySubject.get(foldName(moduleName)) ?? [];
    const folders = new Set(directory.split('/'));
    const odds = tests.map((test) => {
      const own = this.snapshot.files[test]!.directory;
      const shared = own.split('/').filter((folder) => folders.has(folder)).length;
      return 4 ** (Math.min(shared, 20) + Number(own === directory));
    });
    const total = sumOf(odds, Number);
    return new Map(tests.map((test, at) => [test, odds[at]! / total]));
  }

  /** Each test's share of the changes to tests that came with a change to the file. */
  private changedWith(source: number): Map<number, number> {
    const shares = new Map<number, number>();
    // Starting from one keeps a single commit from making a certainty.
    let total = 1;
    const changes = this.snapshot.history.changesOf(source).slice(0, MAX_COMMITS);
    for (const { files, position } of changes) {
      const tests = files.filter((file) => this.isTest.has(file));
      if (tests.length === 0) continue;
      const weight = 1 / (1 + position / HALF_WEIGHT_AGE);
      for (const test of tests) addTo(shares, test, weight / tests.length);
      total += weight;
    }
    for (const [test, share] of shares) shares.set(test, share / total);
    return shares;
  }
}

export const indexTests = (snapshot: Snapshot): TestIndex => new TestIndex(snapshot);
