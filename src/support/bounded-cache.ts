import { sumOf } from './collections.js';

export interface Cacheable {
  readonly memoryBytes: number;
  close?(): void;
}

interface Entry {
  value: Cacheable;
  users: number;
  /** As measured when it was last put down. */
  bytes: number;
}

/** Keeps what was used last, within a number of bytes. Nothing is closed while it is in use. */
export class BoundedCache {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly maxBytes: number) {}

  get bytes(): number {
    return sumOf(this.entries.values(), ({ bytes }) => bytes);
  }

  async use<Value extends Cacheable, Result>(
    key: string,
    open: () => Value,
    work: (value: Value) => Promise<Result>,
  ): Promise<Result> {
    const entry = this.entries.get(key) ?? { value: open(), users: 0, bytes: 0 };
    this.entries.delete(key);
    this.entries.set(key, entry);
    entry.users++;
    try {
      return await work(entry.value as Value);
    } finally {
      entry.users--;
      if (this.entries.get(key) === entry) entry.bytes = entry.value.memoryBytes;
      else if (entry.users === 0) entry.value.close?.();
      this.shrink();
    }
  }

  drop(matches: (key: string) => boolean): void {
    for (const [key, entry] of this.entries) if (matches(key)) this.remove(key, entry);
  }

  private shrink(): void {
    let excess = this.bytes - this.maxBytes;
    for (const [key, entry] of this.entries) {
      if (excess <= 0) return;
      if (entry.users > 0) continue;
      excess -= entry.bytes;
      this.remove(key, entry);
    }
  }

  private remove(key: string, entry: Entry): void {
    this.entries.delete(key);
    if (entry.users === 0) entry.value.close?.();
  }
}
