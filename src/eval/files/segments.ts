import type { Corpus } from '../../corpus/corpus.js';
import { isCurrent } from '../../corpus/local-training.js';
import { appendTo } from '../../support/collections.js';

/** Cases that one local embedder serves, and the commit that it is trained at. */
export interface ReplaySegment {
  trainAt: string;
  cases: number[];
}

interface Stop {
  index: number;
  /** The commits since the segment's start, by number. */
  since: number[];
}

const MAX_STOPS_TO_COMPARE = 500;

/**
 * Gives each case the local embedder that it would meet if the cases came in this order, so a later
 * case never affects an earlier one. Within a segment, cases go by commit, which keeps each step small.
 */
export async function planSegments(
  corpus: Corpus,
  commits: ReadonlyMap<number, string>,
): Promise<ReplaySegment[]> {
  const segments = new Map<string, Stop[]>();
  const numbers = new Map<string, number>();
  const numberOf = (sha: string): number =>
    numbers.get(sha) ?? numbers.set(sha, numbers.size).size - 1;
  let ancestry: string[] = [];
  for (const [index, commit] of commits) {
    if (ancestry[0] !== commit) ancestry = await corpus.ancestry(commit);
    const trainAt =
      [...segments.keys()].findLast((trainedAt) => isCurrent(trainedAt, ancestry)) ?? commit;
    appendTo(segments, trainAt, {
      index,
      since: ancestry.slice(0, ancestry.indexOf(trainAt)).map(numberOf),
    });
  }
  return [...segments].map(([trainAt, stops]) => ({
    trainAt,
    cases: (stops.length > MAX_STOPS_TO_COMPARE
      ? stops.sort((a, b) => a.since.length - b.since.length)
      : nearestFirst(stops, numbers.size)
    ).map(({ index }) => index),
  }));
}

/** Always goes on to the stop that differs by the fewest commits, so branches are not interleaved. */
function nearestFirst(stops: Stop[], commitCount: number): Stop[] {
  const route: Stop[] = [];
  const isHere = new Uint8Array(commitCount);
  const left = [...stops];
  while (left.length > 0) {
    const distances = left.map(({ since }) =>
      since.reduce((sum, commit) => sum + 1 - 2 * isHere[commit]!, 0),
    );
    const next = left.splice(distances.indexOf(Math.min(...distances)), 1)[0]!;
    route.push(next);
    isHere.fill(0);
    for (const commit of next.since) isHere[commit] = 1;
  }
  return route;
}
