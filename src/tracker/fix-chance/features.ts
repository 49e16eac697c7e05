import { areEnglish, wordsOf } from '../../text/issue/english.js';
import { parseIssue } from '../../text/issue/parse-issue.js';
import type { ParsedIssue } from '../../text/issue/types.js';
import { hashText, type Term } from '../../text/terms.js';
import { anyOf, CUES, measureCues } from '../cues.js';
import type { Features, FixClues } from './types.js';

/** What an issue may have in common with others, whose outcomes then speak for its own. */
export type Traits = Partial<Record<'reporter' | 'title' | 'prose' | 'place', Int32Array>>;

/** All that can be read from the issue alone. */
export interface Reading {
  features: Features;
  traits: Traits;
}

const SUBJECTS = {
  documentation: ['docs?|(un)?document(ed|ation)|typos?|readme|book|manual|guide|spelling|links?'],
  testing: ['tests?|ci|flaky|intermittent\\w*|fuzz\\w*|\\w+san|sanitizer|warnings?'],
  platform: ['install\\w*|windows|mac ?os|os ?x|ubuntu|debian|homebrew|docker|wsl|computer|laptop'],
  crash: ['crash\\w*|panic\\w*|segfault|segmentation|ice|assert\\w*|abort\\w*'],
  regression: ['regress\\w*|bisect\\w*|introduced (in|by)|used to|no longer|worked (in|before)'],
  cause: ['caused? (is|by)|because|should (be|have|return|use)|fix(es|ed)?|patch|culprit'],
  planning: ['tracking|meta|discuss\\w*|brainstorm\\w*|rfc|roadmap'],
};
const CUE_PATTERNS = {
  questionMark: /[?？]/g,
  ...Object.fromEntries(
    Object.entries({ ...CUES, ...SUBJECTS }).map(([name, cues]) => [name, anyOf(cues)]),
  ),
};
const LENGTHS = { body: 16_000, prose: 4000, traits: 250 };
const WORD_START = 6;
const LIKELY_FILES = 5;
const LIKELY_PLACE = 0.25;

export function readIssue(issue: FixClues): Reading {
  const parsed = issue.parsed ?? parseIssue(issue);
  const { title } = parsed;
  const prose = parsed.prose.slice(0, LENGTHS.prose);
  const [titleWords, proseWords] = [wordsOf(title), wordsOf(prose)];
  const features = shapeOf(issue, parsed, titleWords.length, proseWords.length);
  const traits: Traits = {
    place: placesOf(issue),
    reporter: issue.author ? termsOf([issue.author]) : undefined,
  };
  for (const label of issue.labels ?? []) features.set(`label.${label.toLowerCase()}`, 1);
  if (issue.isByMaintainer !== undefined)
    features.set('reporter.maintains', Number(issue.isByMaintainer));
  // Wording is left unknown in other languages, or the model would learn to hold the language against an issue.
  const isEnglish = areEnglish([...titleWords, ...proseWords]);
  if (isEnglish) {
    const measured = measureCues(Object.values(CUE_PATTERNS), title, prose);
    Object.keys(CUE_PATTERNS).forEach((name, at) => {
      features.set(`title.${name}`, measured[at]![0]).set(`prose.${name}`, measured[at]![1]);
    });
    features.set('shape.lowerCaseTitle', Number(/^\p{Ll}/u.test(title)));
    const startOf = (word: string): string => word.slice(0, WORD_START);
    traits.title = termsOf(titleWords.map(startOf));
    traits.prose = termsOf([...titleWords, ...proseWords.slice(0, LENGTHS.traits)].map(startOf));
  }
  // Few words of another language match any code, whatever the issue needs.
  if (issue.confidence !== undefined && isEnglish) {
    const sure = Math.min(0.999, Math.max(0.01, issue.confidence));
    features.set('ranking.confidence', Math.log(sure / (1 - sure)) / 2);
  }
  return { features, traits };
}

function shapeOf(
  issue: FixClues,
  parsed: ParsedIssue,
  titleWords: number,
  proseWords: number,
): Features {
  const { title, prose, body, code } = parsed;
  const written = (issue.body ?? '').slice(0, LENGTHS.body);
  const shape = {
    shortTitle: titleWords <= 2,
    titlePrefix: /^[\w/().-]{2,20}: /.test(title),
    nameInTitle: parsed.identifiers.some(({ place, marked }) => marked && place === 'title'),
    emptyBody: body.length < 15,
    emptyTemplate: body.length < 40 && written.length > 200,
    proseLength: Math.log1p(proseWords) / 2,
    codeLength: Math.log1p(code.length) / 3,
    inlineCode: Math.log1p(`${title}${prose}`.split('`').length >> 1),
    message: parsed.messages.length > 0,
    lineOfCode: parsed.links.length > 0 || parsed.paths.some(({ line }) => line !== undefined),
    patch: /```diff|^@@ |^\+\+\+ /m.test(written),
    citesIssue: /(?<![\w&])#\d{2,}|\/(?:pull|issues)\/\d/.test(`${title}\n${body}`),
    citesChange: /\/(?:pull|commit)\/\w/.test(body),
    citesCommit: /\b(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{7,40}\b/.test(`${title}\n${prose}`),
    unreleased: /-dev\b|\b(?:master|nightly|trunk|main branch|HEAD)\b/.test(written),
  };
  return new Map(Object.entries(shape).map(([name, value]) => [`shape.${name}`, Number(value)]));
}

/** The files and folders in which the fix probably lies. */
function placesOf({ files }: FixClues): Int32Array | undefined {
  if (!files) return undefined;
  const chances = new Map<string, number>();
  for (const { path, probability } of files.slice(0, LIKELY_FILES))
    for (let place = path; place; place = place.slice(0, Math.max(0, place.lastIndexOf('/'))))
      chances.set(place, (chances.get(place) ?? 0) + probability);
  return termsOf([...chances].flatMap(([place, chance]) => (chance > LIKELY_PLACE ? place : [])));
}

function termsOf(names: readonly string[]): Int32Array {
  return Int32Array.from(new Set<Term>(names.map(hashText)));
}
