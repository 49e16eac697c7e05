import { commitScores } from '../../signals/commits.js';
import { cosine } from '../../signals/semantic.js';
import type { Inquiry } from '../../signals/shared/inquiry.js';
import { Matches, times } from '../../text/bm25.js';
import { bestIndices } from '../../support/best.js';

const COMMITS_SUMMED = 1000;

/** The title and body against the content of the chosen files, which alone set the statistics. */
export function bm25Among(
  { query, files }: Pick<Inquiry, 'query' | 'files'>,
  chosen: readonly number[],
): Float32Array {
  const matches = new Matches(query.table);
  for (const file of chosen)
    matches.add(files[file]!.analysis.content, files[file]!.analysis.length);
  const scores = new Float32Array(files.length).fill(-1);
  matches
    .bm25(times(query.all, matches.rarities()))
    .forEach((score, at) => (scores[chosen[at]!] = score));
  return scores;
}

function bm25(inquiry: Inquiry, accepts: (kind: string) => boolean): Float32Array {
  return bm25Among(
    inquiry,
    inquiry.files.flatMap(({ kind }, file) => (accepts(kind) ? [file] : [])),
  );
}

/** BM25 over commit messages, summed onto the files that each changed (Gandhi et al.). */
function commits(inquiry: Inquiry): Float32Array {
  const { matches } = inquiry.once(commitScores);
  const similarity = matches.bm25(times(inquiry.query.all, matches.rarities()), {
    k1: 0.9,
    b: 0.4,
  });
  const scores = new Float32Array(inquiry.files.length);
  for (const at of bestIndices(similarity, COMMITS_SUMMED)) {
    for (const file of inquiry.snapshot.history.changes[at]!.files)
      scores[file]! += similarity[at]!;
  }
  return scores;
}

/** Each gives a score for every file. */
export const BASELINES = {
  bm25: (inquiry) => bm25(inquiry, () => true),
  'bm25-source': (inquiry) => bm25(inquiry, (kind) => kind === 'source'),
  cosine: ({ files, snapshot, issueVector }) =>
    Float32Array.from(files, (_, file) => cosine(issueVector, snapshot.vectorsOf(file).whole)),
  commits,
} satisfies Record<string, (inquiry: Inquiry) => Float32Array>;

export type Baseline = keyof typeof BASELINES;
