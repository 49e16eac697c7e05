import { earlyVotes } from '../../signals/commits.js';
import { mentions } from '../../signals/file-name.js';
import { activity } from '../../signals/recency.js';
import type { Inquiry } from '../../signals/shared/inquiry.js';
import { contentScores } from '../../signals/shared/text-scores.js';
import { fieldScores } from '../../signals/text.js';
import { bestIndices } from '../../support/best.js';
import { highestOf, Matches } from '../../text/bm25.js';
import { TermTable } from '../../text/term-table.js';
import { bagOf } from '../../text/tokenizer.js';
import { type Evidence, roughScores } from '../evidence.js';
import { indexTests } from './test-index.js';

const SOURCES = 20;

/**
 * What is known of an issue's candidate tests. Like the evidence for its files, it depends on no
 * learned weight: the sources' chances come in only when the tests are scored.
 */
export interface TestEvidence {
  paths: string[];
  /** For each feature, a value for each path. */
  features: Record<string, Float32Array>;
  /** The contenders among the files, by their rows in the files' evidence. */
  sources: number[];
  /** For each source, how closely each path goes with it. */
  ties: Float32Array[];
  /** For each source, how much each path uses its name, from 0 to 1. */
  uses: Float32Array[];
}

export function gatherTestEvidence(
  inquiry: Inquiry,
  evidence: Evidence,
  ignore?: (path: string) => boolean,
): TestEvidence {
  const { snapshot, candidates, files } = inquiry;
  const rows = [...candidates.keys()].filter((row) => files[candidates[row]!]!.kind !== 'test');
  const sources = bestIndices(roughScores(evidence), SOURCES, rows);
  const sourceFiles = sources.map((row) => candidates[row]!);
  const ties = sourceFiles.map((source) => snapshot.once(indexTests).tiesOf(source));
  const tests = chooseTests(inquiry, ties, ignore);
  return {
    paths: tests.map((test) => files[test]!.path),
    features: measure(inquiry, tests),
    sources,
    ties: ties.map((own) => columnOf(tests, (test) => own.get(test) ?? 0)),
    uses: usesOfNames(inquiry, sourceFiles, tests),
  };
}

function columnOf(tests: number[], valueOf: (test: number) => number): Float32Array {
  return new Float32Array(tests.map(valueOf));
}

function chooseTests(
  inquiry: Inquiry,
  ties: ReadonlyMap<number, number>[],
  ignore?: (path: string) => boolean,
): number[] {
  const { snapshot, files } = inquiry;
  const { tests } = snapshot.once(indexTests);
  const allowed = ignore ? tests.filter((test) => !ignore(files[test]!.path)) : tests;
  const votes = new Float32Array(files.length);
  ties.forEach((own, place) => own.forEach((tie, test) => (votes[test]! += tie / (place + 2))));
  const content = inquiry.once(contentScores);
  const nominations: [scores: Float32Array, count: number][] = [
    [votes, 25],
    [content.of('early'), 15],
    [content.of('title'), 5],
    [inquiry.once(fieldScores).path.of('early'), 5],
    [inquiry.once(earlyVotes).sum, 5],
    [snapshot.once(activity).warm, 5],
  ];
  return [
    ...new Set(nominations.flatMap(([scores, count]) => bestIndices(scores, count, allowed))),
  ];
}

/** The signals have worked out all of these for every file already. */
function measure(inquiry: Inquiry, tests: number[]): TestEvidence['features'] {
  const { snapshot, files, issue } = inquiry;
  const content = inquiry.once(contentScores);
  const { path, symbols } = inquiry.once(fieldScores);
  const { churn, hot } = snapshot.once(activity);
  const { strength } = inquiry.once(mentions);
  const names = new Set(issue.identifiers.flatMap(({ name }) => name.split('.')));
  const shareOfBest = (scores: Float32Array): Float32Array => {
    const column = columnOf(tests, (test) => scores[test]!);
    const best = highestOf(column) || 1;
    return column.map((score) => score / best);
  };
  const damped = (valueOf: (test: number) => number): Float32Array =>
    columnOf(tests, (test) => Math.log1p(valueOf(test)) / 4);
  return {
    named: columnOf(
      tests,
      (test) => strength.get(test) ?? (names.has(files[test]!.stem) ? 0.5 : 0),
    ),
    content: shareOfBest(content.of('early')),
    code: shareOfBest(content.of('code')),
    path: shareOfBest(path.of('early')),
    symbols: shareOfBest(symbols.of('title')),
    commits: shareOfBest(inquiry.once(earlyVotes).sum),
    definitions: damped((test) => files[test]!.analysis.definitions.length),
    churn: damped((test) => churn[test]! / 0.5),
    hot: damped((test) => hot[test]! / 0.05),
  };
}

/** Unlike an import, a name also shows a use within one package, or through a package's entry point. */
function usesOfNames({ files }: Inquiry, sources: number[], tests: number[]): Float32Array[] {
  const terms = sources.map((source) => bagOf(files[source]!.moduleName).terms.at(-1) ?? 0);
  const table = new TermTable(Int32Array.from(new Set(terms)));
  const matches = Matches.ofShort(
    table,
    tests.map((test) => files[test]!.analysis.content),
  );
  const byTerm = Array.from(table.terms, () => new Float32Array(tests.length));
  for (const at of tests.keys())
    matches.forEachIn(at, (term, count) => (byTerm[term]![at] = count / (count + 3)));
  return terms.map((term) => byTerm[table.find(term)]!);
}
