import type { GitRepository } from '../../../git/repository.js';
import { seededRandom } from '../../../support/random.js';
import { commitTriplets } from './commit-triplets.js';
import { passageTriplets } from './passage-triplets.js';
import { readPastChanges } from './past-changes.js';
import type { TripletGroup } from './triplets.js';

const DEFAULT_QUERIES = 600;
/** Most commits make no query, and the oldest query still needs neighbours before it. */
const COMMITS_READ_PER_QUERY = 5;

/** Training examples of both kinds, from up to `queries` of the newest commits for each. */
export async function* mineTriplets(
  repository: GitRepository,
  head: string,
  queries = DEFAULT_QUERIES,
): AsyncGenerator<TripletGroup> {
  const history = await readPastChanges(repository, head, queries * COMMITS_READ_PER_QUERY);
  const random = seededRandom(1);
  let left = queries;
  for (const group of commitTriplets(history, random)) {
    yield group;
    if (--left === 0) break;
  }
  yield* passageTriplets(repository, history, queries, random);
}
