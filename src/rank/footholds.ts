import type { CorpusFile } from '../corpus/corpus-file.js';
import { COMMON_WORDS, FILLER_WORDS } from '../signals/shared/common-words.js';
import type { Inquiry } from '../signals/shared/inquiry.js';
import { locate } from '../signals/shared/locate.js';
import { frameHits } from '../signals/trace.js';
import type { ParsedIssue } from '../text/issue/types.js';
import type { Term } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';

/** How an issue's own words reach into the repository, whatever the scores say. */
export interface Footholds {
  /** A frame of its trace is one of our files. */
  hasOwnFrame: boolean;
  /** Its title or sentences name a function that one of the likely files defines. */
  namesFunction: boolean;
  /** They name a file of ours, or anything that one of the likely files defines. */
  namesAnything: boolean;
  /** One of the first files is named for a word of its title, or is code that holds half of its words. */
  isOnTopic: boolean;
  /** Whether the repository holds any source code at all. */
  hasCode: boolean;
}

const TOPICAL_FILES = 3;
const TOPICAL_SHARE = 0.5;
const IDLE_TERMS = new Set(bagOf([...COMMON_WORDS, ...FILLER_WORDS].join(' ')).terms);

/** `likely` holds the first ten files, best first. */
export function footholdsOf(inquiry: Inquiry, likely: readonly CorpusFile[]): Footholds {
  const { issue, files } = inquiry;
  const names = new Set(
    issue.identifiers.flatMap(({ name, marked, place }) =>
      marked && place !== 'code' ? name.split('.') : [],
    ),
  );
  const named = likely.flatMap(({ kind, analysis }) =>
    kind === 'source' ? analysis.structure.symbols.filter(({ name }) => names.has(name)) : [],
  );
  return {
    hasOwnFrame: inquiry.once(frameHits).size > 0,
    namesFunction: named.some(({ kind }) => kind === 'function'),
    namesAnything:
      named.length > 0 || issue.paths.some(({ path }) => locate(inquiry, path).files.length > 0),
    isOnTopic: isOnTopic(issue, likely.slice(0, TOPICAL_FILES)),
    hasCode: files.some(({ kind }) => kind === 'source'),
  };
}

function isOnTopic({ title, prose }: ParsedIssue, first: readonly CorpusFile[]): boolean {
  const [inTitle, inText] = [topicsOf(title), topicsOf(`${title}\n${prose}`)];
  return first.some(({ path, kind, analysis }) => {
    const names = kind === 'source' ? analysis.structure.symbols.map(({ name }) => name) : [];
    if (bagOf([path, ...names].join(' ')).terms.some((term) => inTitle.has(term))) return true;
    const held =
      kind === 'source' ? analysis.content.terms.filter((term) => inText.has(term)).length : 0;
    return held > 1 && held >= TOPICAL_SHARE * inText.size;
  });
}

function topicsOf(text: string): Set<Term> {
  return new Set(bagOf(text).terms.filter((term) => !IDLE_TERMS.has(term)));
}
