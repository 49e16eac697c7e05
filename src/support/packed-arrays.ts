type PackedArray = Int32Array | Float32Array | Int16Array | Int8Array | Uint8Array;
interface ArrayType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

export class DamagedDataError extends Error {
  override readonly name = 'DamagedDataError';
}

const padded = (bytes: number): number => (bytes + 3) & ~3;

/** Lays typed arrays end to end, each after its length, aligned so that reading copies nothing. */
export function packArrays(arrays: readonly PackedArray[]): Buffer {
  const packed = Buffer.alloc(arrays.reduce((sum, array) => sum + 4 + padded(array.byteLength), 0));
  let at = 0;
  for (const array of arrays) {
    packed.writeUInt32LE(array.length, at);
    packed.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at + 4);
    at += 4 + padded(array.byteLength);
  }
  return packed;
}

/** Reads back what `packArrays` wrote, in the same order. */
export class ArrayReader {
  private readonly bytes: Uint8Array;

  constructor(
    bytes: Uint8Array,
    private at = 0,
  ) {
    this.bytes = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  }

  next<T extends PackedArray>(Type: ArrayType<T>): T {
    const start = this.bytes.byteOffset + this.at + 4;
    return new Type(this.bytes.buffer, start, this.skip(Type));
  }

  /** Returns the array's length. */
  skip({ BYTES_PER_ELEMENT }: ArrayType<unknown>): number {
    const { bytes, at } = this;
    const length =
      bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24);
    this.at += 4 + padded(length * BYTES_PER_ELEMENT);
    if (length < 0 || this.at > bytes.length) throw new DamagedDataError('Stored data is damaged.');
    return length;
  }
}

export function jsonToBytes(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

export function jsonFromBytes<T>(bytes: Uint8Array): T {
  return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) as T;
}
