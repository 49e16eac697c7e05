import type { Snapshot } from '../corpus/snapshot.js';
import { appendTo } from '../support/collections.js';
import { splitIdentifier } from '../text/terms.js';
import { termSequence } from '../text/tokenizer.js';
import { COMMON_WORDS } from './shared/common-words.js';
import { bestOf, type Inquiry, keepHighest } from './shared/inquiry.js';
import { locate } from './shared/locate.js';
import { PLACE_WEIGHTS } from './shared/query.js';
import { contentScores } from './shared/text-scores.js';
import { quote } from './shared/wording.js';
import { lookUp, type Signal } from './signal.js';

/** The ways to name a file, and how surely each means it. */
const WAYS = {
  fullPath: 1,
  parentAndName: 0.9,
  name: 0.8,
  module: 0.7,
  stem: 0.5,
  word: 0.2,
} as const;
type Way = keyof typeof WAYS;
const MAX_NAMESAKES = 12;
const MIN_WORD_RARITY = 1.5;

export interface Mentions {
  ways: Record<Way, Map<number, number>>;
  inTitle: Map<number, number>;
  strength: Map<number, number>;
  spelling: Map<number, { way: Way; text: string; line?: number }>;
}

/** `HttpClient`, `http_client` and `http-client` are one name. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}

export function filesByModuleName({ files }: Snapshot): Map<string, number[]> {
  const index = new Map<string, number[]>();
  files.forEach(({ moduleName, kind }, file) => {
    if (kind !== 'test' && kind !== 'generated' && kind !== 'vendored')
      appendTo(index, foldName(moduleName), file);
  });
  return index;
}

export function mentions(inquiry: Inquiry): Mentions {
  const { issue, snapshot, query } = inquiry;
  const ways = Object.fromEntries(
    Object.keys(WAYS).map((way) => [way, new Map()]),
  ) as Mentions['ways'];
  const found: Mentions = { ways, inTitle: new Map(), strength: new Map(), spelling: new Map() };
  const credit = (
    files: readonly number[],
    way: Way,
    text: string,
    weight: number,
    inTitle: boolean,
    line?: number,
  ): void => {
    if (files.length > MAX_NAMESAKES) return;
    for (const file of files) {
      const value = weight / files.length ** 0.75;
      keepHighest(ways[way], file, value);
      if (inTitle) keepHighest(found.inTitle, file, value);
      if (keepHighest(found.strength, file, value * WAYS[way]))
        found.spelling.set(file, { way, text, line });
    }
  };

  const located = issue.paths
    .map((mention) => ({ ...mention, ...locate(inquiry, mention.path) }))
    .filter(({ files }) => files.length > 0);
  const crowding = new Set(located.map(({ files }) => files[0])).size ** -0.3;
  for (const { files, depth, path, inTitle, line } of located) {
    const isFull = depth > 1 && depth === inquiry.files[files[0]!]!.path.split('/').length;
    const text = path.split('/').slice(-depth).join('/');
    credit(
      files,
      isFull ? 'fullPath' : depth > 1 ? 'parentAndName' : 'name',
      text,
      inTitle ? 1 : crowding,
      inTitle,
      line,
    );
  }

  const byName = snapshot.once(filesByModuleName);
  const { rarities } = inquiry.once(contentScores);
  const isRare = (word: string): boolean =>
    (rarities[query.table.find(termSequence(word)[0] ?? 0)] ?? 0) > MIN_WORD_RARITY;
  const names = [
    ...issue.identifiers,
    ...issue.imports.map((name) => ({ name, place: 'code' as const, marked: true })),
  ];
  for (const { name, place, marked } of names) {
    const segments = name
      .split(/[./:\\]+/)
      .filter(Boolean)
      .slice(0, 12);
    const [weight, inTitle] = [PLACE_WEIGHTS[place], place === 'title'];
    for (let length = segments.length; length > 1; length--) {
      const files = snapshot.paths.matchModule(segments.slice(0, length).join('/'));
      credit(files, 'module', segments.slice(0, length).join('.'), weight, inTitle);
      if (files.length > 0) break;
    }
    for (const segment of segments) {
      const files = byName.get(foldName(segment));
      if (!files || segment.length < 3 || COMMON_WORDS.has(segment.toLowerCase())) continue;
      if (marked || splitIdentifier(segment).length > 1)
        credit(files, 'stem', segment, weight, inTitle);
      else if (isRare(segment)) credit(files, 'word', segment, weight, false);
    }
  }
  return found;
}

/** Whether the issue gives the file's path or its name with the extension. */
export function isNamedOutright(inquiry: Inquiry, file: number): boolean {
  const { fullPath, parentAndName, name } = inquiry.once(mentions).ways;
  return fullPath.has(file) || parentAndName.has(file) || name.has(file);
}

export const fileName: Signal = {
  name: 'file-name',
  isConcrete: true,
  yieldsTo: ['permalink', 'trace'],
  nominate: (inquiry) => [bestOf(inquiry.once(mentions).strength, 40)],

  measure(inquiry) {
    const { ways, inTitle, strength } = inquiry.once(mentions);
    const values = Object.fromEntries(
      Object.entries(ways).map(([way, scores]) => [way, lookUp(scores)]),
    );
    return { scores: { any: lookUp(strength) }, values: { ...values, inTitle: lookUp(inTitle) } };
  },

  reason(inquiry, file) {
    const spelling = inquiry.once(mentions).spelling.get(file);
    if (!spelling || spelling.way === 'word') return undefined;
    // A path as deep as the file's may still be its namesake's, or its compiled form's.
    return spelling.way === 'fullPath' && spelling.text === inquiry.files[file]!.path
      ? 'the issue gives its path'
      : `the issue names ${quote(spelling.text)}`;
  },
};
