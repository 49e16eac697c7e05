import type { LoggedCommit } from '../git/log.js';
import { ArrayReader, jsonToBytes, packArrays } from '../support/packed-arrays.js';
import type { TermBag } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';
import { packPathKeys, type PathKey, unpackPathKeys } from './path-key.js';
import { nextBag } from './stored.js';

/** A commit that changes more files than this says little about any one of them. */
const MAX_FILES_PER_CHANGE = 30;
const MAX_MESSAGE_LENGTH = 1500;
const TRAILER = /^(?:[\w-]{1,30}-by|git-svn-id|change-id|reviewers?|author|cc): .*$/gim;
const BOT = /\[bot\]|\bbot$|^(?:dependabot|renovate|greenkeeper|github-actions)/i;
const VERSION_BUMP =
  /^(?:\S{1,30}: )?(?:bump(?:ed|s)? |(?:release |version )?v?\d+\.\d+\S{0,20}$)/i;
const FIX = /\b(?:(?:bug|hot)?fix(?:e[sd])?|bug|close[sd]?|resolve[sd]?|crash|regression)\b/i;
const NUMBER = /(?<!\d)\d{2,7}(?!\d)/g;

/** The order in which a commit's arrays are stored. All before the bag hold 32-bit words. */
const PLACES = { isFix: 0, paths: 1, renames: 2, numbers: 3, bag: 4 } as const;

/** What a commit tells about files. Merges, bulk changes, version bumps and bots tell nothing. */
export interface CommitSummary {
  /** As they were named then. */
  paths: string[];
  message: string;
  subject: string;
  /** The message's terms; those of the subject count twice. */
  bag: TermBag;
  isFix: boolean;
}

export type Wording = [authorName: string, authorEmail: string, message: string];

/** A view into stored bytes. A ranking needs the wording of few commits, so that is read on demand. */
export class Commit {
  private readWording?: Wording;

  /** The `data` of `encodeCommit` begins at `start` in `bytes`. */
  constructor(
    readonly sha: string,
    readonly time: number,
    private readonly bytes: Uint8Array,
    private readonly start: number,
    private readonly wordingOf: (sha: string) => Wording,
  ) {}

  get isFix(): boolean {
    return this.readerAt('isFix').next(Int32Array)[0] === 1;
  }

  get pathKeys(): PathKey[] {
    return unpackPathKeys(this.readerAt('paths').next(Int32Array));
  }

  /** For each rename, the key of the old path and then that of the new. */
  get renameKeys(): PathKey[] {
    return unpackPathKeys(this.readerAt('renames').next(Int32Array));
  }

  /** Those in the message that could be a thread's. */
  get numbers(): Int32Array {
    return this.readerAt('numbers').next(Int32Array);
  }

  get bag(): TermBag {
    return nextBag(this.readerAt('bag'));
  }

  get authorName(): string {
    return this.wording[0];
  }

  get authorEmail(): string {
    return this.wording[1];
  }

  get message(): string {
    return this.wording[2];
  }

  get subject(): string {
    return subjectOf(this.message);
  }

  private get wording(): Wording {
    return (this.readWording ??= this.wordingOf(this.sha));
  }

  private readerAt(part: keyof typeof PLACES): ArrayReader {
    const reader = new ArrayReader(this.bytes, this.start);
    for (let skipped = 0; skipped < PLACES[part]; skipped++) reader.skip(Int32Array);
    return reader;
  }
}

export function summariseCommit(commit: LoggedCommit): CommitSummary {
  const edits = commit.changes.filter(({ status }) => status !== 'deleted');
  const text = commit.message.slice(0, MAX_MESSAGE_LENGTH).replace(TRAILER, '').trim();
  const tells =
    edits.length > 0 &&
    commit.changes.length <= MAX_FILES_PER_CHANGE &&
    !BOT.test(commit.authorName) &&
    !VERSION_BUMP.test(subjectOf(text));
  const message = tells ? text : '';
  const subject = subjectOf(message);
  return {
    paths: tells ? edits.map(({ path }) => path) : [],
    message,
    subject,
    bag: bagOf(`${subject}\n${message}`),
    isFix: FIX.test(message),
  };
}

export function encodeCommit(commit: LoggedCommit): { data: Uint8Array; wording: Uint8Array } {
  const { paths, message, bag, isFix } = summariseCommit(commit);
  const renames = commit.changes.flatMap(({ previousPath, path }) =>
    previousPath ? [previousPath, path] : [],
  );
  const wording: Wording =
    paths.length > 0 ? [commit.authorName, commit.authorEmail, message] : ['', '', ''];
  const data = packArrays([
    Int32Array.of(Number(isFix)),
    packPathKeys(paths),
    packPathKeys(renames),
    Int32Array.from(new Set(message.match(NUMBER)?.map(Number))),
    bag.terms,
    bag.counts,
  ]);
  return { data, wording: jsonToBytes(wording) };
}

function subjectOf(message: string): string {
  const end = message.indexOf('\n');
  return (end < 0 ? message : message.slice(0, end)).trim();
}
