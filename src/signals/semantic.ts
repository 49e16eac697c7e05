import type { Inquiry } from './shared/inquiry.js';
import type { Measure, Signal } from './signal.js';

const NEAREST_FILES = 25;
const NEAREST_CHUNKS = 25;
/** In cosine above the candidates' mean. */
const CLOSE_ENOUGH_TO_SAY = 0.25;

export function cosine(unit: Float32Array, other: Int8Array | undefined): number {
  if (!other) return 0;
  let product = 0;
  let squares = 0;
  for (let i = 0; i < other.length; i++) {
    product += unit[i]! * other[i]!;
    squares += other[i]! * other[i]!;
  }
  return squares > 0 ? product / Math.sqrt(squares) : 0;
}

function wholeCosine({ snapshot, issueVector }: Inquiry, file: number): number {
  return cosine(issueVector, snapshot.vectorsOf(file).whole);
}

function bestChunkCosine({ snapshot, issueVector }: Inquiry, file: number): number {
  const { chunks, whole } = snapshot.vectorsOf(file);
  return (chunks.length > 0 ? chunks : [whole]).reduce(
    (best, chunk) => Math.max(best, cosine(issueVector, chunk)),
    -1,
  );
}

/** Embedders differ in their usual cosine, so it is measured from the candidates' mean. No vector counts as average. */
function aboveMean({ candidates }: Inquiry, closeness: (file: number) => number): Measure {
  const values = candidates.map((file) => closeness(file));
  const known = values.filter((value) => value !== 0);
  const mean = known.reduce((a, b) => a + b, 0) / (known.length || 1);
  return (_, row) => (values[row] === 0 ? 0 : values[row]! - mean);
}

function chunkCloseness(inquiry: Inquiry): Measure {
  return aboveMean(inquiry, (file) => bestChunkCosine(inquiry, file));
}

/** The Hadamard and directory terms belong here too; `rank/design.ts` lays them out. */
export const semantic: Signal = {
  name: 'semantic',
  yieldsTo: ['text'],

  nominate(inquiry) {
    const { snapshot, issueVector } = inquiry;
    const closestFirst = (files: number[], closeness: typeof wholeCosine): number[] =>
      files
        .map((file) => [file, closeness(inquiry, file)] as const)
        .sort((a, b) => b[1] - a[1])
        .map(([file]) => file);
    return [
      closestFirst(snapshot.nearest('file', issueVector, NEAREST_FILES), wholeCosine),
      closestFirst(snapshot.nearest('chunk', issueVector, NEAREST_CHUNKS), bestChunkCosine),
    ];
  },

  measure(inquiry) {
    const { snapshot, issueVector } = inquiry;
    return {
      scores: {
        cosine: aboveMean(inquiry, (file) => wholeCosine(inquiry, file)),
        chunk: inquiry.once(chunkCloseness),
        comments: aboveMean(inquiry, (file) =>
          cosine(issueVector, snapshot.vectorsOf(file).comments),
        ),
      },
    };
  },

  reason(inquiry, file) {
    const closeness = inquiry.once(chunkCloseness)(file, inquiry.candidates.indexOf(file));
    return closeness > CLOSE_ENOUGH_TO_SAY ? "its vocabulary is close to the issue's" : undefined;
  },
};
