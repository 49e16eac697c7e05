import { parseIssue } from '../../text/issue/parse-issue.js';
import { hashPair, hashText, type Term, type TermBag } from '../../text/terms.js';
import { bagOf } from '../../text/tokenizer.js';
import { toneOf } from './tone.js';
import type { IssueClues } from '../clues.js';
import { formOf, wordingOf } from './wording.js';

/** Each view of the text, with its share of the likeness between two issues. */
export const VIEW_SHARES = {
  title: 0.11,
  text: 0.38,
  titleWording: 0.08,
  wording: 0.23,
  opening: 0.12,
  form: 0.08,
};
export type FeatureGroup = keyof typeof VIEW_SHARES;

export interface Features {
  /** Weighed by rarity when they are used. */
  views: Record<FeatureGroup, TermBag>;
  /** Features that come with their values: tone, embedding and files. */
  measured: { terms: Int32Array; values: Float32Array };
}

const TONE_SCALE = 0.15;
const EMBEDDING_SCALE = 0.4;
const FILES_SCALE = 0.4;
/** Longer embeddings are folded, which keeps their cosines nearly as they were. */
const EMBEDDING_SLOTS = 256;
const LENGTHS = { body: 8000, prose: 1500, opening: 200 };
const TONE = hashText('tone');
/** A date in a log would teach when a label was in fashion, not what it means. */
const DATE = /\b(19|20)\d\d([-/.]\d\d?[-/.]\d\d?|\b)/g;

export function featuresOf(issue: IssueClues): Features {
  const { title, prose, frames } = issue.parsed ?? parseIssue(issue);
  // The template that a reporter chose says much about the label, so the body is read as written.
  const body = (issue.body ?? '').slice(0, LENGTHS.body).replaceAll('\r', '');
  const visible = body.replace(/<!--[^]*?(-->|$)/g, '').trim();
  const measured = new Map<Term, number>();
  toneOf(title, prose.slice(0, LENGTHS.body)).forEach((value, index) => {
    if (value > 0) measured.set(hashPair(TONE, index), TONE_SCALE * value);
  });
  addAtLength(measured, foldedEmbedding(issue), EMBEDDING_SCALE);
  addAtLength(measured, placesOf(issue), FILES_SCALE);
  const innermost = frames.slice(0, 3).map(({ path }) => path);
  return {
    views: {
      title: bagOf(title.replace(DATE, ' ')),
      text: bagOf([title, title, body, ...innermost].join('\n').replace(DATE, ' ')),
      titleWording: wordingOf(title),
      wording: wordingOf(`${title}\n${prose.slice(0, LENGTHS.prose)}`),
      opening: wordingOf(visible.slice(0, LENGTHS.opening)),
      form: formOf(visible),
    },
    measured: {
      terms: Int32Array.from(measured.keys()),
      values: Float32Array.from(measured.values()),
    },
  };
}

export function bytesOfFeatures({ views, measured }: Features): number {
  const terms = Object.values(views).reduce((sum, bag) => sum + bag.terms.length, 0);
  return 5 * terms + 8 * measured.terms.length;
}

function foldedEmbedding({ embedding }: IssueClues): Map<Term, number> {
  const folded = new Map<Term, number>();
  const embedder = hashText(embedding?.embedderId ?? '');
  embedding?.vector.forEach((value, dimension) => {
    const term = hashPair(embedder, dimension % EMBEDDING_SLOTS);
    folded.set(term, (folded.get(term) ?? 0) + value);
  });
  return folded;
}

/** The likely files and every directory above them. */
function placesOf({ files = [] }: IssueClues): Map<Term, number> {
  const places = new Map<Term, number>();
  for (const { path, probability } of files) {
    let place = 0;
    for (const name of path.split('/')) {
      place = hashPair(place, hashText(name));
      places.set(place, Math.hypot(places.get(place) ?? 0, probability));
    }
  }
  return places;
}

function addAtLength(target: Map<Term, number>, part: Map<Term, number>, length: number): void {
  const scale = length / Math.hypot(...part.values());
  if (Number.isFinite(scale)) for (const [term, value] of part) target.set(term, scale * value);
}
