import type { Change } from '../corpus/history.js';
import type { Snapshot } from '../corpus/snapshot.js';
import { bestIndices } from '../support/best.js';
import { lengthOf } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';
import type { Inquiry } from './shared/inquiry.js';
import { type JoinedBags, joinDocuments, Matches } from '../text/bm25.js';
import { shareBy } from './shared/spread.js';
import { tellingWords } from './shared/telling-words.js';
import { PartScores, type QueryPart } from './shared/text-scores.js';
import { counted, quote } from './shared/wording.js';
import { lookUp, type Signal } from './signal.js';

const SHAPE = { k1: 0.9, b: 0.4 };
const SIMILAR_COMMITS = 100;
/** In telling words. One of so few is as good as a word of the title. */
const TERSE_ISSUE = 5;
/** In commits. */
const HALF_LIFE = 300;

export interface CommitVotes {
  /** Of each entry in the history's changes. */
  scores: Float32Array;
  /** The best of those entries, best first. */
  similar: number[];
  sum: Float32Array;
  recentSum: Float32Array;
}

function messages({ history: { changes } }: Snapshot): JoinedBags {
  const bags = changes.map(({ commit }) => commit.bag);
  return joinDocuments(bags, bags.map(lengthOf));
}

export function commitScores(inquiry: Inquiry): PartScores {
  return new PartScores(
    inquiry,
    Matches.ofJoined(inquiry.query.table, inquiry.snapshot.once(messages)),
    SHAPE,
  );
}

/** Each similar commit votes for the files that it changed. */
function votesFor(inquiry: Inquiry, part: QueryPart): CommitVotes {
  const scores = inquiry.once(commitScores).of(part);
  const similar = bestIndices(scores, SIMILAR_COMMITS);
  const sum = new Float32Array(inquiry.files.length);
  const recentSum = new Float32Array(inquiry.files.length);
  for (const at of similar) {
    const { files } = inquiry.snapshot.history.changes[at]!;
    const vote = (scores[at]! / scores[similar[0]!]!) ** 3 / Math.sqrt(files.length);
    for (const file of files) {
      sum[file]! += vote;
      recentSum[file]! += vote / (1 + at / HALF_LIFE);
    }
  }
  return { scores, similar, sum, recentSum };
}

export const issueVotes = (inquiry: Inquiry): CommitVotes => votesFor(inquiry, 'all');
export const earlyVotes = (inquiry: Inquiry): CommitVotes => votesFor(inquiry, 'early');
const titleVotes = (inquiry: Inquiry): CommitVotes => votesFor(inquiry, 'title');

/** The best match may still be a poor one: a single word in common is no likeness, unless it is most of the title. */
function sharesEnough(inquiry: Inquiry, change: number): boolean {
  const { matches, weights } = inquiry.once(commitScores);
  let words = 0;
  matches.forEachIn(change, () => words++);
  return (
    words > 1 ||
    2 * matches.weightIn(change, weights.title) > weights.title.reduce((a, b) => a + b, 0)
  );
}

/** The commits that are like the issue enough to say so, best first. */
export function similarCommits(inquiry: Inquiry): Change[] {
  const { similar, scores } = inquiry.once(earlyVotes);
  return similar
    .filter((at) => scores[at]! >= 0.6 * scores[similar[0]!]! && sharesEnough(inquiry, at))
    .map((at) => inquiry.snapshot.history.changes[at]!);
}

/** A reader sees only a commit's subject, so the likeness must show there. */
function plainlySimilarCommits(inquiry: Inquiry): Change[] {
  const { query } = inquiry;
  const telling = inquiry.once(tellingWords);
  return inquiry.once(similarCommits).filter(({ commit }) => {
    const shared = bagOf(commit.subject).terms.filter((term) => telling.has(term));
    const isInTitle = (term: number): boolean => query.title[query.table.find(term)]! > 0;
    return shared.some(isInTitle) || shared.length >= (telling.size > TERSE_ISSUE ? 2 : 1);
  });
}

export const commits: Signal = {
  name: 'commits',
  nominate: (inquiry) => [
    inquiry.best(inquiry.once(earlyVotes).sum, 40),
    inquiry.best(inquiry.once(issueVotes).sum, 25),
  ],

  measure(inquiry) {
    const [all, early, title] = [
      inquiry.once(issueVotes),
      inquiry.once(earlyVotes),
      inquiry.once(titleVotes),
    ];
    return {
      scores: {
        early: lookUp(early.sum),
        recent: lookUp(all.recentSum),
        recentTitle: lookUp(title.recentSum),
      },
      values: {
        votes: (file) => Math.log1p(10 * all.sum[file]!) / 4,
        sameKind: shareBy(inquiry, title.sum, ({ kind }) => kind),
        sameExtension: shareBy(inquiry, early.sum, ({ extension }) => extension),
        sameFolder: shareBy(inquiry, early.sum, ({ directory }) => directory),
      },
    };
  },

  reason(inquiry, file) {
    const own = inquiry.once(plainlySimilarCommits).filter(({ files }) => files.includes(file));
    if (own.length === 0) return undefined;
    return own.length > 1
      ? `changed by ${counted(own.length, 'similar commit')}`
      : `changed by a similar commit, ${quote(own[0]!.commit.subject)}`;
  },
};
