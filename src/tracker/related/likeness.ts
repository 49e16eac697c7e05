import { bestIndices } from '../../support/best.js';
import { DAY_MS } from '../../support/time.js';
import type { Entry } from './entry.js';
import { compareMessages, type MessageLikeness } from './messages.js';
import { coverage, Probe, sharedTitleWords } from './probe.js';
import type { Rarities } from './rarities.js';
import type { VectorQuery } from './vector-table.js';

export interface Search {
  issue: Entry;
  /** Oldest first. */
  earlier: readonly Entry[];
  rarities: Rarities;
  topics?: VectorQuery;
  embeddings?: VectorQuery;
}

/** What speaks for or against two issues being the same report. */
export interface Likeness extends MessageLikeness {
  text: number;
  lead: number;
  topic: number;
  titleInEarlier: number;
  earlierTitleInText: number;
  /** Shares are as high for two titles of one vague word as for two that say much. This is not. */
  titleWords: number;
  /** 1 if each title has a number that the other lacks. */
  otherNumbers: number;
  /** 1 or 0. People rarely repeat themselves, but they do write alike. */
  sameAuthor: number;
  /** The logarithm of the ratio of their sizes. Cosines understate how alike a short and a long text are. */
  sizeGap: number;
  /** The logarithm of the count of issues from one to the other. */
  distance: number;
  /** The logarithm of the earlier one's months. They end at the last issue, so a stale copy of a tracker does no harm. */
  age: number;
  frames: number;
  files: number;
  embedding: number;
}

export interface Comparison {
  id: number;
  likeness: Likeness;
}

const MONTH_MS = 30 * DAY_MS;
const CANDIDATES = { byText: 60, byPhrases: 10, byVector: 15, byFiles: 10, latest: 15 };

/** Picks the earlier issues that are worth a close look, and compares each with the new one. */
export function compareWithEarlier(search: Search): Comparison[] {
  const { issue, earlier, rarities, topics, embeddings } = search;
  const text = new Probe(issue.text, rarities);
  const lead = new Probe(issue.lead, rarities);
  const frames = new Probe(issue.frames, rarities);
  const positions = candidatesFor(search, text);
  const embeddingLeads = leadsOverAverage(
    positions.map((at) => embeddings?.table.cosine(embeddings.vector, earlier[at]!.id)),
  );
  return positions.map((position, index) => {
    const other = earlier[position]!;
    const sharedText = Math.sqrt(text.cosine(other.text));
    const likeness = {
      text: sharedText,
      lead: lead.cosine(other.lead),
      topic: topics?.table.cosine(topics.vector, other.id) ?? sharedText,
      titleInEarlier: coverage(issue.title, other.text, rarities),
      earlierTitleInText: coverage(other.title, issue.text, rarities),
      titleWords: Math.log1p(sharedTitleWords(issue, other, rarities)),
      otherNumbers: Number(hasOwnNumber(issue, other) && hasOwnNumber(other, issue)),
      ...compareMessages(issue, other, rarities),
      sameAuthor: Number(issue.author !== undefined && issue.author === other.author),
      sizeGap: Math.abs(Math.log((1 + issue.size) / (1 + other.size))),
      distance: Math.log(earlier.length - position),
      age: Math.log1p((earlier.at(-1)!.createdAt - other.createdAt) / MONTH_MS),
      frames: frames.cosine(other.frames),
      files: sharedFiles(issue, other),
      embedding: embeddingLeads[index]!,
    };
    return { id: other.id, likeness };
  });
}

function candidatesFor(search: Search, text: Probe): number[] {
  const { issue, earlier, rarities, topics, embeddings } = search;
  // In a long log, the one line that matters is a small part of the text.
  const phrases = new Probe(issue.phrases, rarities);
  const byPhrases = earlier.map((other) => phrases.overlap(other.phrases));
  const byText = earlier.map((other) => text.overlap(other.text) / other.size);
  const byFiles = issue.files ? earlier.map((other) => sharedFiles(issue, other)) : [];
  const chosen = new Set([
    ...bestIndices(byText, CANDIDATES.byText),
    ...bestIndices(byPhrases, CANDIDATES.byPhrases),
    ...bestIndices(byFiles, CANDIDATES.byFiles),
  ]);
  const near = new Set(
    [topics, embeddings].flatMap(
      (query) => query?.table.nearest(query.vector, CANDIDATES.byVector, issue.createdAt) ?? [],
    ),
  );
  earlier.forEach(({ id }, position) => {
    if (near.has(id) || position >= earlier.length - CANDIDATES.latest) chosen.add(position);
  });
  return [...chosen];
}

function hasOwnNumber({ titleNumbers }: Entry, other: Entry): boolean {
  return titleNumbers.some((number) => !other.titleNumbers.includes(number));
}

/** The probability that both rankings put on the same files, at most 1. */
function sharedFiles(a: Entry, b: Entry): number {
  if (!a.files || !b.files) return 0;
  let shared = 0;
  for (const [file, probability] of a.files)
    shared += Math.min(probability, b.files.get(file) ?? 0);
  return Math.min(1, shared);
}

/** Embedders differ in what an ordinary cosine is, so each counts by how far it is from there to 1. */
function leadsOverAverage(cosines: readonly (number | undefined)[]): number[] {
  const known = cosines.filter((cosine) => cosine !== undefined);
  const average = known.reduce((sum, cosine) => sum + cosine, 0) / known.length;
  const room = Math.max(1 - average, 0.05);
  return cosines.map((cosine) => (cosine === undefined ? 0 : (cosine - average) / room));
}
