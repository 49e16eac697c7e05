export const PUNCTUATION = 0;
export const WORD = 1;
export const STRING = 2;
/** A number, a character or a regular expression. */
export const LITERAL = 3;
/** A whole preprocessor line. */
export const DIRECTIVE = 4;

/** Real code looks around a few steps for each token. */
const STEPS_PER_TOKEN = 24;

export interface SourceComment {
  start: number;
  end: number;
  firstLine: number;
  lastLine: number;
  /** The position of the token that follows it. */
  nextToken: number;
}

/**
 * A file's tokens, named by position. Looking around with `next` and `previous` draws on one
 * allowance for the whole file, which keeps every grammar linear whatever the input.
 */
export class Tokens {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  lines: Int32Array;
  /** For a bracket, its partner; for a word that opens an indented block, the block's last token. */
  partners = new Int32Array(0);
  /** The opening bracket around each token, or -1. */
  outers = new Int32Array(0);
  readonly comments: SourceComment[] = [];
  private steps = 0;

  constructor(readonly source: string) {
    const capacity = 16 + (source.length >> 2);
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.lines = new Int32Array(capacity);
  }

  add(kind: number, start: number, end: number, line: number): void {
    if (this.count === this.kinds.length) this.grow();
    this.kinds[this.count] = kind;
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.lines[this.count++] = line;
  }

  has(at: number): boolean {
    return at >= 0 && at < this.count;
  }

  /** Empty outside the file. */
  text(at: number): string {
    return this.has(at) ? this.source.slice(this.starts[at], this.ends[at]) : '';
  }

  isWord(at: number): boolean {
    return this.has(at) && this.kinds[at] === WORD;
  }

  isString(at: number): boolean {
    return this.has(at) && this.kinds[at] === STRING;
  }

  isPunctuation(at: number): boolean {
    return this.has(at) && this.kinds[at] === PUNCTUATION;
  }

  isClosingBracket(at: number): boolean {
    return this.isPunctuation(at) && this.partners[at]! < at;
  }

  startsLine(at: number): boolean {
    if (at <= 0 || at >= this.count) return true;
    if (this.lines[at] === this.lines[at - 1]) return false;
    return !this.isString(at - 1) || this.lines[at]! > this.lastLine(at - 1);
  }

  lastLine(at: number): number {
    let line = this.lines[at]!;
    if (this.kinds[at] === WORD || this.kinds[at] === PUNCTUATION) return line;
    this.steps += (this.ends[at]! - this.starts[at]!) >> 5;
    for (let offset = this.starts[at]!; offset < this.ends[at]! - 1; offset++) {
      if (this.source.charCodeAt(offset) === 10) line++;
    }
    return line;
  }

  /** The token after this one, or after the brackets that it opens. */
  next(at: number): number {
    if (!this.spend()) return this.count;
    return (this.isPunctuation(at) ? Math.max(at, this.partners[at]!) : at) + 1;
  }

  /** The token before this one, or the opening bracket if that one closes. */
  previous(at: number): number {
    if (!this.spend()) return -1;
    return this.isClosingBracket(at - 1) ? this.partners[at - 1]! : at - 1;
  }

  get isExhausted(): boolean {
    return this.steps > this.count * STEPS_PER_TOKEN + this.source.length;
  }

  private spend(): boolean {
    this.steps++;
    return !this.isExhausted;
  }

  private grow(): void {
    const doubled = <T extends Uint8Array | Int32Array>(
      old: T,
      Type: new (size: number) => T,
    ): T => {
      const array = new Type(old.length * 2);
      array.set(old);
      return array;
    };
    this.kinds = doubled(this.kinds, Uint8Array);
    this.starts = doubled(this.starts, Int32Array);
    this.ends = doubled(this.ends, Int32Array);
    this.lines = doubled(this.lines, Int32Array);
  }
}
