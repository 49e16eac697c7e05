import { ArrayReader, jsonToBytes, packArrays } from '../support/packed-arrays.js';
import type { CodeSymbol, LineRange } from '../text/outline/types.js';
import type { TermBag } from '../text/terms.js';
import { nextBag, storedJson } from './stored.js';

/** Stored by position, so a new one goes last. */
const BLOB_STATUSES = ['text', 'generated', 'binary', 'lfs pointer', 'oversized'] as const;
export type BlobStatus = (typeof BLOB_STATUSES)[number];

/** Each chunk takes this many numbers: first line, last line, symbol, end of its terms, length. */
export const CHUNK_FIELDS = 5;

export interface Chunk {
  lines: LineRange;
  symbol: CodeSymbol | undefined;
  bag: TermBag;
}

export interface Structure {
  symbols: CodeSymbol[];
  imports: string[];
}

/** What a ranking scans of every file. */
type Head = Pick<
  Analysis,
  'status' | 'lineCount' | 'length' | 'content' | 'symbolTerms' | 'definitions' | 'phrases'
>;

/** What only a candidate is asked for. */
type Details = Pick<Analysis, 'comments' | 'chunkTerms' | 'chunkTable' | 'pairs'>;

/** The two are stored apart: the details are five times as large, and few are ever read. */
export interface EncodedAnalysis {
  head: Uint8Array;
  details: Uint8Array;
}

export function encodeAnalysis(
  head: Head,
  details: Details,
  structure: Structure,
): EncodedAnalysis {
  const arraysOf = ({ terms, counts }: TermBag): [Int32Array, Uint8Array] => [terms, counts];
  return {
    head: packArrays([
      Int32Array.of(BLOB_STATUSES.indexOf(head.status), head.lineCount, head.length),
      ...arraysOf(head.content),
      ...arraysOf(head.symbolTerms),
      head.definitions,
      head.phrases,
    ]),
    details: packArrays([
      ...arraysOf(details.comments),
      ...arraysOf(details.chunkTerms),
      details.chunkTable,
      details.pairs,
      jsonToBytes(structure),
    ]),
  };
}

/** For a blob that has no text to read. */
export function emptyAnalysis(status: BlobStatus): EncodedAnalysis {
  const none = new Int32Array();
  const bag = { terms: none, counts: new Uint8Array() };
  return encodeAnalysis(
    {
      status,
      lineCount: 0,
      length: 0,
      content: bag,
      symbolTerms: bag,
      definitions: none,
      phrases: none,
    },
    { comments: bag, chunkTerms: bag, chunkTable: none, pairs: none },
    { symbols: [], imports: [] },
  );
}

export function statusIn(head: Uint8Array): BlobStatus {
  return BLOB_STATUSES[new ArrayReader(head).next(Int32Array)[0]!]!;
}

/** All that is known of one blob, as views into its stored bytes. */
export class Analysis {
  readonly status: BlobStatus;
  readonly lineCount: number;
  /** The number of terms, repeats included. */
  readonly length: number;
  readonly content: TermBag;
  /** The terms of the names that it defines. */
  readonly symbolTerms: TermBag;
  /** For each symbol, the hash of its exact name. */
  readonly definitions: Int32Array;
  /** Hashes of the distinct runs of three terms in string literals. */
  readonly phrases: Int32Array;
  private readBytes: number;
  private readDetails?: Details & { structureBytes: Uint8Array };
  private parsedStructure?: Structure;

  constructor(
    head: Uint8Array,
    private readonly loadDetails: () => Uint8Array,
  ) {
    const reader = new ArrayReader(head);
    const header = reader.next(Int32Array);
    this.status = BLOB_STATUSES[header[0]!]!;
    this.lineCount = header[1]!;
    this.length = header[2]!;
    this.content = nextBag(reader);
    this.symbolTerms = nextBag(reader);
    this.definitions = reader.next(Int32Array);
    this.phrases = reader.next(Int32Array);
    this.readBytes = head.length;
  }

  get loadedBytes(): number {
    return this.readBytes;
  }

  get comments(): TermBag {
    return this.details.comments;
  }

  get chunkTable(): Int32Array {
    return this.details.chunkTable;
  }

  /** The chunks' bags, end to end. */
  get chunkTerms(): TermBag {
    return this.details.chunkTerms;
  }

  /** Hashes of the distinct pairs of adjacent terms. */
  get pairs(): Int32Array {
    return this.details.pairs;
  }

  get structure(): Structure {
    return (this.parsedStructure ??= storedJson<Structure>(this.details.structureBytes));
  }

  get chunkCount(): number {
    return this.chunkTable.length / CHUNK_FIELDS;
  }

  linesOfChunk(index: number): LineRange {
    return [this.chunkTable[index * CHUNK_FIELDS]!, this.chunkTable[index * CHUNK_FIELDS + 1]!];
  }

  bagOfChunk(index: number): TermBag {
    const from = index > 0 ? this.chunkTable[(index - 1) * CHUNK_FIELDS + 3]! : 0;
    const to = this.chunkTable[index * CHUNK_FIELDS + 3]!;
    const { terms, counts } = this.chunkTerms;
    return { terms: terms.subarray(from, to), counts: counts.subarray(from, to) };
  }

  chunk(index: number): Chunk {
    return {
      lines: this.linesOfChunk(index),
      symbol: this.structure.symbols[this.chunkTable[index * CHUNK_FIELDS + 2]!],
      bag: this.bagOfChunk(index),
    };
  }

  private get details(): NonNullable<Analysis['readDetails']> {
    if (this.readDetails) return this.readDetails;
    const bytes = this.loadDetails();
    this.readBytes += bytes.length;
    const reader = new ArrayReader(bytes);
    return (this.readDetails = {
      comments: nextBag(reader),
      chunkTerms: nextBag(reader),
      chunkTable: reader.next(Int32Array),
      pairs: reader.next(Int32Array),
      structureBytes: reader.next(Uint8Array),
    });
  }
}
