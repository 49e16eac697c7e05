import { TermVectors } from '../../embed/local/term-vectors.js';
import type { Entry } from './entry.js';
import { VectorTable, type VectorQuery } from './vector-table.js';

/** With fewer issues than this, the vectors would only repeat the words. */
const MIN_ISSUES = 200;

/** Vectors learned from the tracker's own issues, so that reports in different words can meet. */
export class Topics {
  private trainedOn: readonly Entry[] = [];
  private model: { vectors: TermVectors; table: VectorTable } | undefined;

  get memoryBytes(): number {
    return this.model ? this.model.vectors.memoryBytes + this.model.table.memoryBytes : 0;
  }

  /** Brings the vectors up to date with the index. */
  follow(entries: readonly Entry[]): void {
    const trainingSet = trainingSetOf(entries);
    const isCurrent =
      trainingSet.length === this.trainedOn.length &&
      trainingSet.every((entry, at) => entry === this.trainedOn[at]);
    if (!isCurrent) this.train(trainingSet);
    if (!this.model) return;
    const { vectors, table } = this.model;
    for (const entry of entries)
      if (!table.has(entry.id)) table.add(entry, vectors.embed(entry.text));
  }

  delete(id: number): void {
    this.model?.table.delete(id);
  }

  queryFor({ text }: Entry): VectorQuery | undefined {
    return this.model && { table: this.model.table, vector: this.model.vectors.embed(text) };
  }

  close(): void {
    this.model?.table.close();
    this.model = undefined;
  }

  private train(trainingSet: readonly Entry[]): void {
    this.close();
    this.trainedOn = trainingSet;
    if (trainingSet.length < MIN_ISSUES) return;
    const vectors = TermVectors.train(trainingSet.map(({ text }) => text));
    this.model = { vectors, table: new VectorTable(vectors.dimensions) };
  }
}

/** The issues below a round number, so that training is rare and a rebuilt index trains alike. */
function trainingSetOf(entries: readonly Entry[]): Entry[] {
  const step = 2 ** Math.floor(Math.log2(entries.length / 2));
  const newest = entries.reduce((highest, { id }) => Math.max(highest, id), 0);
  const limit = Math.floor(newest / step) * step;
  return entries.filter(({ id }) => id < limit).sort((a, b) => a.id - b.id);
}
