import { diversify } from './diverse.js';
import { excerptOf } from './excerpt.js';
import { linesOfFiles } from './file-lines.js';
import { searchFiles } from './files.js';
import { searchFunctions } from './functions.js';
import { scopeOf } from './path-pattern.js';
import { MAX_QUERY_LENGTH, parseQuery, type SearchQuery } from './query.js';
import { RepositoryIndex } from './repositories.js';
import {
  type Hit,
  type Level,
  MAX_RESULTS,
  type Scope,
  type SearchOutcome,
  type SearchResult,
  type Source,
} from './types.js';

export interface SearchOptions {
  level?: Level;
  top?: number;
  /** Spreads the results over the tree of repositories, folders and files. */
  diverse?: boolean;
  /** Searches only this folder, file or glob. */
  path?: string;
}

export async function search(
  sources: readonly Source[],
  text: string,
  options: SearchOptions = {},
): Promise<SearchOutcome> {
  const { level = 'function', top = 10, diverse = false, path } = options;
  const query = parseQuery(
    text,
    sources.map(({ snapshot }) => snapshot),
  );
  const scope = path ? scopeOf(path, sources) : undefined;
  const searched = sources.filter(
    (source) => !scope || source.snapshot.files.some((file) => scope(source, file.path)),
  );
  const count = diverse ? MAX_RESULTS : top;
  const hits = searched.length > 0 ? await hitsAt(level, searched, query, count, scope) : [];
  const warnings: string[] = [];
  if (text.trim().length > MAX_QUERY_LENGTH)
    warnings.push(
      `Only the query's first ${MAX_QUERY_LENGTH} characters were used. For a whole issue, use "hunch rank".`,
    );
  if (scope && searched.length === 0)
    warnings.push(
      `No file matches the path "${path}". Give a folder, file or glob inside the repository.`,
    );
  return {
    results: await resultsOf(diverse ? diversify(hits, top) : hits.slice(0, top), query),
    commits: sources.map(({ snapshot }) => snapshot.commit),
    corrections: query.corrections.map(({ word, correction }) => ({ word, correction })),
    warnings,
  };
}

async function hitsAt(
  level: Level,
  sources: readonly Source[],
  query: SearchQuery,
  count: number,
  scope?: Scope,
): Promise<Hit[]> {
  if (level === 'function') return searchFunctions(sources, query, { scope });
  if (level === 'file') return searchFiles(sources, query, count, scope);
  return (await RepositoryIndex.of(sources)).search(query);
}

async function resultsOf(
  hits: readonly Hit[],
  { exactTerms }: SearchQuery,
): Promise<SearchResult[]> {
  const files = await linesOfFiles(hits);
  return hits.map(({ source, file, symbol, lines, doc, score }, at) => ({
    repo: source.repo,
    path: file === undefined ? null : source.snapshot.files[file]!.path,
    symbol,
    lines,
    score: Number(score.toPrecision(4)),
    excerpt: excerptOf(files[at]!, { lines, doc, symbol }, exactTerms),
  }));
}
