import { deflateRawSync, inflateRawSync } from 'node:zlib';
import {
  ArrayReader,
  DamagedDataError,
  jsonFromBytes,
  jsonToBytes,
  packArrays,
} from '../support/packed-arrays.js';

/** Features are kept as whole multiples of this, so what is stored is exactly what was scored. */
export const FEATURE_STEP = 1 / 256;
const FORMAT = 1;

/** All that the model is told about an issue's candidates. It does not depend on any learned weight. */
export interface Evidence {
  paths: string[];
  features: string[];
  /** One row for each path, in steps of `FEATURE_STEP`. */
  values: Int16Array;
  embedder: string;
  issueVector: Float32Array;
  /** One row for each path. */
  fileVectors: Int8Array;
  /** For each path, the busy folder that holds it, or nothing. */
  folders: string[];
}

export function toSteps(value: number): number {
  return Math.max(-32_000, Math.min(32_000, Math.round(value / FEATURE_STEP))) || 0;
}

/** The evidence with one more feature. */
export function withFeature(evidence: Evidence, name: string, column: ArrayLike<number>): Evidence {
  const width = evidence.features.length;
  const values = new Int16Array(evidence.paths.length * (width + 1));
  evidence.paths.forEach((_, row) => {
    values.set(evidence.values.subarray(row * width, (row + 1) * width), row * (width + 1));
    values[row * (width + 1) + width] = toSteps(column[row]!);
  });
  return { ...evidence, features: [...evidence.features, name], values };
}

/** The sum of each candidate's rank features: enough to tell contenders from the rest without a model. */
export function roughScores({ paths, features, values }: Evidence): Float32Array {
  const columns = features.flatMap((name, column) => (name.endsWith('.rank') ? [column] : []));
  return Float32Array.from(paths, (_, row) =>
    columns.reduce((sum, column) => sum + values[row * features.length + column]!, 1),
  );
}

type Header = Omit<Evidence, 'values' | 'issueVector' | 'fileVectors'> & { format: number };

export function encodeEvidence({
  values,
  issueVector,
  fileVectors,
  ...rest
}: Evidence): Uint8Array {
  const header: Header = { format: FORMAT, ...rest };
  return deflateRawSync(packArrays([jsonToBytes(header), values, issueVector, fileVectors]), {
    level: 1,
  });
}

export function decodeEvidence(bytes: Uint8Array): Evidence {
  const reader = new ArrayReader(inflateRawSync(bytes));
  const { format, ...rest } = jsonFromBytes<Header>(reader.next(Uint8Array));
  if (format !== FORMAT)
    throw new DamagedDataError(`Stored evidence has the unknown format ${format}.`);
  return {
    ...rest,
    values: reader.next(Int16Array),
    issueVector: reader.next(Float32Array),
    fileVectors: reader.next(Int8Array),
  };
}
