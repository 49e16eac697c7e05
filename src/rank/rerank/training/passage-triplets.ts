import { spansOf } from '../../../corpus/chunks.js';
import type { GitRepository } from '../../../git/repository.js';
import { passageText } from '../pair-rerankers.js';
import { bestIndices } from '../../../support/best.js';
import { sumOf } from '../../../support/collections.js';
import type { Random } from '../../../support/random.js';
import { outlineOf } from '../../../text/outline/outline.js';
import type { LineRange } from '../../../text/outline/types.js';
import { bagOf } from '../../../text/tokenizer.js';
import { bm25Scores, type Document } from './bm25.js';
import { readEdits, sourcesOf, type Edit } from './edits.js';
import { makesQuery, type PastChange } from './past-changes.js';
import { pickNegatives, type TripletGroup } from './triplets.js';

const MAX_SOURCES_CHANGED = 4;
const COMMITS_PER_READ = 50;
const NEIGHBOURS = 300;
const MAX_POSITIVES = 3;
/** A reranker sees only a shortlist, so a positive that more files outscore would teach it to prefer poor matches. */
const SHORTLIST = 20;

interface Passage extends Document {
  path: string;
  lines: LineRange;
  text: string;
}

/**
 * Positives are the chunks that a commit went on to change, as they were before it. Negatives come
 * from other files, as earlier commits found them, so no text is newer than its query.
 */
export async function* passageTriplets(
  repository: GitRepository,
  history: readonly PastChange[],
  count: number,
  random: Random,
): AsyncGenerator<TripletGroup> {
  const isFocused = (change: PastChange): boolean => {
    const { length } = sourcesOf(change);
    return makesQuery(change) && length > 0 && length <= MAX_SOURCES_CHANGED;
  };
  const commits = history.filter(isFocused).slice(0, count).reverse();
  const passagesByPath = new Map<string, Passage[]>();
  for (let from = 0; from < commits.length; from += COMMITS_PER_READ) {
    const batch = commits.slice(from, from + COMMITS_PER_READ);
    const editsByCommit = await readEdits(repository, batch);
    for (const change of batch) {
      const edits = editsByCommit.get(change.sha)!;
      for (const edit of edits) passagesByPath.set(edit.path, passagesOf(edit));
      const group = groupFor(change, edits, [...passagesByPath.values()].flat(), random);
      if (group) yield group;
    }
  }
}

function passagesOf({ path, before }: Edit): Passage[] {
  const rows = before.split('\n');
  return spansOf(outlineOf(path, before).symbols, rows.length).flatMap(({ lines }) => {
    const code = rows.slice(lines[0] - 1, lines[1]).join('\n');
    if (!/\p{L}/u.test(code)) return [];
    const text = passageText(path, code);
    const bag = bagOf(text);
    return [{ path, lines, text, bag, length: sumOf(bag.counts, Number) }];
  });
}

function groupFor(
  change: PastChange,
  edits: Edit[],
  pool: Passage[],
  random: Random,
): TripletGroup | undefined {
  const isTouched = ({ path, lines }: Passage): boolean =>
    edits.some(
      (edit) =>
        edit.path === path && edit.touched.some(([from, to]) => from <= lines[1] && to >= lines[0]),
    );
  const positives: string[] = [];
  const bestByOtherFile = new Map<string, string>();
  for (const at of bestIndices(bm25Scores(change.bag, pool), NEIGHBOURS)) {
    const passage = pool[at]!;
    if (!change.paths.includes(passage.path)) {
      if (!bestByOtherFile.has(passage.path)) bestByOtherFile.set(passage.path, passage.text);
    } else if (bestByOtherFile.size < SHORTLIST && isTouched(passage)) positives.push(passage.text);
  }
  if (positives.length === 0 || bestByOtherFile.size === 0) return undefined;
  return {
    kind: 'passages',
    commit: change.sha,
    query: change.message,
    positives: positives.slice(0, MAX_POSITIVES),
    negatives: pickNegatives([...bestByOtherFile.values()], random),
  };
}
