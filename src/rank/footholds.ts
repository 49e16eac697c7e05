import type { CorpusFile } from '../corpus/corpus-file.js';
import { COMMON_WORDS, FILLER_WORDS } from '../signals/shared/common-words.js';
import type { Inquiry } from '../signals/shared/inquiry.js';
import { locate } from '../signals/shared/locate.js';
import { frameHits } from '../signals/trace.js';
import { bagOf } from '../text/tokenizer.js';

/** How an issue's own words reach into the repository, whatever the scores say. */
export interface Footholds {
  /** A frame of its trace is one of our files. */
  hasOwnFrame: boolean;
  /** Its title or sentences name a function that one of the likely files defines. */
  namesFunction: boolean;
  /** They name a file of ours, or anything that one of the likely files defines. */
  namesAnything: boolean;
  /** A word of its title is in the path of one of the first files, or in a name that it defines. */
  isOnTopic: boolean;
  /** Whether the repository holds any source code at all. */
  hasCode: boolean;
}

const TOPICAL_FILES = 3;
const IDLE_TERMS = new Set(bagOf([...COMMON_WORDS, ...FILLER_WORDS].join(' ')).terms);

/** `likely` holds the first ten files, best first. */
export function footholdsOf(inquiry: Inquiry, likely: readonly CorpusFile[]): Footholds {
  const { title, identifiers, paths } = inquiry.issue;
  const names = new Set(
    identifiers.flatMap(({ name, marked, place }) =>
      marked && place !== 'code' ? name.split('.') : [],
    ),
  );
  const named = likely.flatMap(({ kind, analysis }) =>
    kind === 'source' ? analysis.structure.symbols.filter(({ name }) => names.has(name)) : [],
  );
  const topics = new Set(bagOf(title).terms.filter((term) => !IDLE_TERMS.has(term)));
  return {
    hasOwnFrame: inquiry.once(frameHits).size > 0,
    namesFunction: named.some(({ kind }) => kind === 'function'),
    namesAnything:
      named.length > 0 || paths.some(({ path }) => locate(inquiry, path).files.length > 0),
    isOnTopic: likely
      .slice(0, TOPICAL_FILES)
      .some((file) => termsOf(file).some((term) => topics.has(term))),
    hasCode: inquiry.files.some(({ kind }) => kind === 'source'),
  };
}

function termsOf({ path, kind, analysis }: CorpusFile): Int32Array {
  const names = kind === 'source' ? analysis.structure.symbols.map(({ name }) => name) : [];
  return bagOf([path, ...names].join(' ')).terms;
}
