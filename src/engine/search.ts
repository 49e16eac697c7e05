import { basename, dirname } from 'node:path';
import { search, type SearchOptions } from '../search/search.js';
import type { SearchOutcome, Source } from '../search/types.js';
import { messageOf, UserError } from '../support/errors.js';
import { warningsAbout } from './advice.js';
import type { IndexedTree, Revision } from './code-source.js';
import type { Engine } from './engine.js';

/** Searches several repositories as one. */
export function searchAll(
  engines: readonly Engine[],
  query: string,
  request: Revision & SearchOptions,
): Promise<SearchOutcome> {
  return withSources(engines, request, async (sources, warnings) => {
    const outcome = await search(sources, query, request);
    return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
  });
}

/** Brings each repository's index to the revision, and holds them all there while `work` runs. */
export function withSources<T>(
  engines: readonly Engine[],
  request: Revision & Pick<SearchOptions, 'level' | 'path'>,
  work: (sources: Source[], warnings: string[]) => Promise<T>,
): Promise<T> {
  const distinct = engines.filter(
    (engine, at) => engines.findIndex((other) => directoryOf(other) === directoryOf(engine)) === at,
  );
  // Two searches that locked in different orders could each wait for the other.
  const inLockOrder = distinct.toSorted((a, b) => (directoryOf(a) < directoryOf(b) ? -1 : 1));
  return holding(inLockOrder, request, new Map(), async (trees) => {
    const [sources, warnings]: [Source[], string[]] = [[], []];
    for (const engine of distinct) {
      const { snapshot, summary } = trees.get(engine)!;
      const about = [titleOf(engine)];
      warnings.push(...warningsAbout(summary, specOf(engine)));
      try {
        if (request.level === 'repo') about.push(...((await engine.parts.describe?.()) ?? []));
      } catch (error) {
        warnings.push(
          `the description and topics of ${about[0]} are left out: ${messageOf(error)}`,
        );
      }
      const checkout = request.path ? await engine.parts.code.checkout?.() : undefined;
      sources.push({ repo: specOf(engine), snapshot, checkout, about: about.join('\n') });
    }
    return work(sources, warnings);
  });
}

async function holding<T>(
  [first, ...rest]: readonly Engine[],
  revision: Revision,
  trees: Map<Engine, IndexedTree>,
  work: (trees: Map<Engine, IndexedTree>) => Promise<T>,
): Promise<T> {
  if (!first) return work(trees);
  const spec = specOf(first);
  const progress: Revision['progress'] = (stage, done, total) =>
    revision.progress?.(`${spec}: ${stage}`, done, total);
  try {
    return await first.at({ ...revision, progress }, (tree) =>
      holding(rest, revision, trees.set(first, tree), work),
    );
  } catch (error) {
    const isItsOwn = error instanceof UserError && !trees.has(first);
    throw isItsOwn ? new UserError(`${spec}: ${error.message}`) : error;
  }
}

function specOf({ parts }: Engine): string {
  return parts.origin?.spec ?? parts.name ?? '.';
}

function directoryOf(engine: Engine): string {
  return engine.parts.origin?.gitDirectory ?? specOf(engine);
}

function titleOf(engine: Engine): string {
  const { name, origin } = engine.parts;
  const path = origin?.isFetched ? origin.spec : directoryOf(engine);
  return name ?? basename(basename(path) === '.git' ? dirname(path) : path, '.git');
}
