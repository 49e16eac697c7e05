import { bestIndices } from '../../support/best.js';
import type { Entry } from './entry.js';
import { coverage, Probe } from './probe.js';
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
export interface Likeness {
  text: number;
  lead: number;
  topic: number;
  titleInEarlier: number;
  earlierTitleInText: number;
  /** The logarithm of the ratio of their sizes. Cosines understate how alike a short and a long text are. */
  sizeGap: number;
  /** The logarithm of the count of issues from one to the other. */
  distance: number;
  frames: number;
  files: number;
  embedding: number;
}

const CANDIDATES = { byText: 60, byVector: 15, byFiles: 10, latest: 15 };

/** Picks the earlier issues that are worth a close look, and compares each with the new one. */
export function compareWithEarlier(search: Search): { id: number; likeness: Likeness }[] {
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
      sizeGap: Math.abs(Math.log((1 + issue.size) / (1 + other.size))),
      distance: Math.log(earlier.length - position),
      frames: frames.cosine(other.frames),
      files: sharedFiles(issue, other),
      embedding: embeddingLeads[index]!,
    };
    return { id: other.id, likeness };
  });
}

function candidatesFor({ issue, earlier, topics, embeddings }: Search, text: Probe): number[] {
  const byText = earlier.map((other) => text.overlap(other.text) / other.size);
  const byFiles = issue.files ? earlier.map((other) => sharedFiles(issue, other)) : [];
  const chosen = new Set([
    ...bestIndices(byText, CANDIDATES.byText),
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
