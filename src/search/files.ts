import { rankIssue } from '../rank/rank-issue.js';
import { bestIndices } from '../support/best.js';
import { highestOf, Matches, times } from '../text/bm25.js';
import type { SearchQuery } from './query.js';
import { type Hit, MAX_RESULTS, type Scope, type Source } from './types.js';

/** Ranks each source's files as for an issue with the query as its title. */
export async function searchFiles(
  sources: readonly Source[],
  query: SearchQuery,
  count: number,
  scope?: Scope,
): Promise<Hit[]> {
  const matches = textMatchesOf(sources, query, scope);
  const relevance = relevanceOf(matches);
  const hits: Hit[] = [];
  for (const [at, source] of sources.entries()) {
    if (relevance[at] === 0) continue;
    const { snapshot } = source;
    // The ranker picks its candidates from the whole tree, and would overlook the best of a small part.
    const best =
      scope &&
      new Set(bestIndices(matches[at]!, MAX_RESULTS).map((file) => snapshot.files[file]!.path));
    const ignore = best && ((path: string): boolean => !best.has(path));
    const { files } = await rankIssue(
      snapshot,
      { title: query.text, body: null },
      { top: count, ignore },
    );
    for (const { path, symbol, lines, probability } of files) {
      hits.push({
        source,
        file: snapshot.paths.positions.get(path),
        symbol,
        lines,
        score: probability * relevance[at]!,
      });
    }
  }
  return hits.sort((a, b) => b.score - a.score).slice(0, count);
}

/**
 * The ranker takes for granted that the answer is in the repository. So each source is weighed by
 * its best file's BM25, against the best of all sources.
 */
function relevanceOf(matches: readonly Float32Array[]): number[] {
  const bests = matches.map((scores) => highestOf(scores));
  const top = Math.max(...bests) || 1;
  return bests.map((best) => (best / top) ** 2);
}

/** For each source, the BM25 of its files, which is zero outside the scope. */
function textMatchesOf(
  sources: readonly Source[],
  { table, weights, exactTerms }: SearchQuery,
  scope?: Scope,
): Float32Array[] {
  const [contents, paths] = [new Matches(table), new Matches(table)];
  for (const { analysis, pathTerms } of sources.flatMap(({ snapshot }) => snapshot.files)) {
    contents.add(analysis.content, analysis.length);
    paths.add(pathTerms, pathTerms.terms.length);
  }
  const exact = weights.map((weight, at) => (exactTerms.has(table.terms[at]!) ? weight : 0));
  const termWeights = times(exact, contents.rarities());
  const byPath = paths.bm25(termWeights);
  const scores = contents.bm25(termWeights).map((score, at) => score + byPath[at]!);
  let end = 0;
  return sources.map((source) => {
    const { files } = source.snapshot;
    const own = scores.subarray(end, (end += files.length));
    return scope ? own.map((score, at) => (scope(source, files[at]!.path) ? score : 0)) : own;
  });
}
