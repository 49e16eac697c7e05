import { chunkPassagesOf } from '../corpus/passages.js';
import type { Snapshot } from '../corpus/snapshot.js';
import { dot, normalise } from '../support/vectors.js';
import { TermCounter } from '../text/term-counter.js';
import { type SearchUnit, unitsOf } from './units.js';

const NAME_REPEATS = 3;
const counter = new TermCounter();

/** The cosine of a query with each of a snapshot's units. */
export async function cosinesOf(snapshot: Snapshot, query: string): Promise<Float32Array> {
  const wanted = await snapshot.embedder.embedIssue({ title: query, body: null });
  return Float32Array.from(await snapshot.once(unitVectors), (vector) =>
    vector ? dot(wanted, vector) : 0,
  );
}

/** The local embedder is quick enough to embed each unit now. Others lend it the stored vector of its passage. */
async function unitVectors(snapshot: Snapshot): Promise<(Float32Array | undefined)[]> {
  const { embedder, files } = snapshot;
  const units = snapshot.once(unitsOf);
  if (embedder.readsText) return storedVectors(snapshot, units);
  const fresh = units.filter(({ embedding }) => embedding?.embedder !== embedder.id);
  const vectors = await embedder.embedPassages(
    fresh.map(({ file, name, code }) => {
      for (const term of name.terms) counter.add(term, NAME_REPEATS);
      counter.addBag(code);
      return { path: files[file]!.moduleName, text: '', bag: counter.take() };
    }),
  );
  fresh.forEach((unit, at) => (unit.embedding = { embedder: embedder.id, vector: vectors[at]! }));
  return units.map(({ embedding }) => embedding!.vector);
}

function storedVectors(
  snapshot: Snapshot,
  units: readonly SearchUnit[],
): (Float32Array | undefined)[] {
  let ends: number[] = [];
  return units.map(({ file, lines }, at) => {
    if (file !== units[at - 1]?.file)
      ends = chunkPassagesOf(snapshot.files[file]!).map(({ lastLine }) => lastLine);
    const { chunks, whole } = snapshot.vectorsOf(file);
    const stored = chunks[ends.findIndex((end) => end >= lines[0])] ?? whole;
    if (!stored) return undefined;
    const vector = new Float32Array(stored);
    normalise(vector);
    return vector;
  });
}
