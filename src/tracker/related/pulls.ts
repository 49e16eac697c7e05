import type { OpenPull } from '../../github/open-pulls.js';
import type { ParsedIssue } from '../../text/issue/types.js';
import type { Term } from '../../text/terms.js';
import { forEachWord } from '../../text/tokenizer.js';

/** Strongest first. */
const PULL_REASONS = ['closes', 'closes_duplicate', 'mentions', 'similar'] as const;

export interface RelatedPull {
  number: number;
  title: string;
  draft: boolean;
  /** It says that it closes the issue or its likely duplicate, it mentions the issue, or it is like it. */
  reason: (typeof PULL_REASONS)[number];
}

export interface PullSearch {
  /** Missing for an issue that was only typed in. */
  number?: number;
  /** The earlier issue that it is a likely duplicate of. */
  duplicateOf?: number;
  /** Missing for a repository without commits. */
  ranking?: {
    issue: Pick<ParsedIssue, 'title' | 'prose' | 'messages'>;
    files: readonly { path: string; probability: number }[];
  };
}

// No known pairs exist to fit on, so these are set by judgement, and strict.
const MAX_SHOWN = 3;
/** One that mentions more is a release or a list. */
const MAX_MENTIONS = 5;
const LIKELY_FILE_FROM = 0.15;
const MIN_TITLE_WORDS = 2;
const MIN_TITLE_SHARE = 0.5;
const PROSE_LENGTH = 2000;
/** These stand in titles whatever the subject. */
const VAGUE_WORDS = wordsOf(
  `fix bug issue error fail failure crash problem broken wrong not no work add feat feature support
  chore wip update use make allow handle avoid prevent correct correctly properly after`,
);

/** The open pull requests that seem to address an issue, best first. */
export function pullsAddressing(search: PullSearch, pulls: readonly OpenPull[]): RelatedPull[] {
  return pulls
    .flatMap((pull): RelatedPull[] => {
      const reason = reasonFor(search, pull);
      const { number, title, isDraft: draft } = pull;
      return reason ? [{ number, title, draft, reason }] : [];
    })
    .sort((a, b) => PULL_REASONS.indexOf(a.reason) - PULL_REASONS.indexOf(b.reason))
    .slice(0, MAX_SHOWN);
}

function reasonFor(
  { number, duplicateOf, ranking }: PullSearch,
  pull: OpenPull,
): RelatedPull['reason'] | undefined {
  const { closes, mentions } = pull;
  if (number && closes.includes(number)) return 'closes';
  if (duplicateOf && closes.includes(duplicateOf)) return 'closes_duplicate';
  if (number && mentions.includes(number) && mentions.length <= MAX_MENTIONS) return 'mentions';
  return ranking && isSimilar(ranking, pull) ? 'similar' : undefined;
}

/** It changes a likely file, and each of the two says what the other's title does. */
function isSimilar({ issue, files }: NonNullable<PullSearch['ranking']>, pull: OpenPull): boolean {
  const shared = files.filter(
    ({ path, probability }) => probability >= LIKELY_FILE_FROM && pull.files.includes(path),
  );
  if (shared.length === 0) return false;
  // Any two texts about one file share its name.
  const ofPaths = wordsOf(shared.map(({ path }) => path).join(' '));
  const isEchoed = (title: string, ...texts: string[]): boolean => {
    const words = [...wordsOf(title)].filter(
      (word) => !VAGUE_WORDS.has(word) && !ofPaths.has(word),
    );
    const others = wordsOf(texts.join('\n'));
    const echoed = words.filter((word) => others.has(word)).length;
    return echoed >= Math.max(MIN_TITLE_WORDS, MIN_TITLE_SHARE * words.length);
  };
  return (
    isEchoed(issue.title, pull.title, pull.body) &&
    isEchoed(pull.title, issue.title, issue.prose.slice(0, PROSE_LENGTH), ...issue.messages)
  );
}

/** An identifier counts once, since naming the same function is not yet saying the same of it. */
function wordsOf(text: string): Set<Term> {
  const words = new Set<Term>();
  forEachWord(text, ({ terms, partCount }) => {
    for (const term of terms.length > partCount ? terms.slice(partCount) : terms) words.add(term);
  });
  return words;
}
