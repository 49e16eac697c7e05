import type { History } from '../../corpus/history.js';
import { Query } from '../../signals/shared/query.js';
import { quote, quoteAll } from '../../signals/shared/wording.js';
import { bestIndices } from '../../support/best.js';
import { addTo, appendTo, sumOf } from '../../support/collections.js';
import { DAY_MS } from '../../support/time.js';
import { joinDocuments, type JoinedBags, Matches, rarityOf } from '../../text/bm25.js';
import { kindOfPath } from '../../text/file-kind.js';
import type { ParsedIssue } from '../../text/issue/types.js';
import type { Term } from '../../text/terms.js';
import type { Features } from '../commit-model.js';
import { sharedWords } from '../shared-words.js';
import type { Landing } from './landings.js';
import type { OpenIssue } from './types.js';

/** A change that may have fixed an issue. Nothing here depends on a fitted weight. */
export interface FixCandidate {
  commit: string;
  subject: string;
  features: Features;
  reasons: string[];
  citation?: 'closes' | 'mentions';
}

const SHORTLIST = 12;
/** About the rarity of a word that one of 5,000 commits has. */
const RARE = 8;
/** Among fewer changes than this every word would seem rare, so the older history makes up the rest. */
const TELLING_COUNT = 1500;
const FIX_WORD = /\b(?:fix|avoid|prevent|correct|handle)|n't/i;

/** The changes of a stretch of history, ready to be matched. What one issue gets depends on no other. */
export class LandingIndex {
  private readonly frequencies = new Map<Term, number>();
  private readonly documents: number;
  private readonly joined: JoinedBags;
  private readonly norms: number[];
  private readonly byPath = new Map<string, number[]>();
  private readonly byNumber = new Map<number, number[]>();

  /** The landings come newest first. */
  constructor(
    { changes }: History,
    private readonly landings: readonly Landing[],
  ) {
    this.documents = changes.length;
    for (const { commit } of changes)
      for (const term of commit.bag.terms) addTo(this.frequencies, term, 1);
    this.joined = joinDocuments(landings.map(({ bag }) => bag));
    this.norms = landings.map(({ bag: { terms, counts } }) =>
      normOf(Float32Array.from(terms, (term, at) => this.rarity(term) * damped(counts[at]!))),
    );
    landings.forEach(({ paths, mentions }, at) => {
      for (const path of paths) appendTo(this.byPath, path, at);
      for (const number of mentions) appendTo(this.byNumber, number, at);
    });
  }

  candidatesFor({ number = 0, createdAt, files }: OpenIssue, issue: ParsedIssue): FixCandidate[] {
    const { landings, joined, norms } = this;
    const count = landings.findLastIndex(({ time }) => time * 1000 >= createdAt) + 1;
    const since = (positions: number[] = []): number[] => positions.filter((at) => at < count);
    const query = new Query(issue);
    const { terms } = query.table;
    const rarities = Float32Array.from(terms, (term) => this.rarity(term));
    const matches = Matches.ofJoined(query.table, { ...joined, ends: joined.ends.slice(0, count) });
    const [early, prose] = [forCosine(query.early, rarities), forCosine(query.prose, rarities)];
    const titleRarity = sumOf(rarities.keys(), (at) => (query.title[at] ? rarities[at]! : 0)) || 1;
    const olderShare = Math.max(0, TELLING_COUNT - count) / (this.documents || 1);

    const [votes, firstVotes] = [new Float32Array(count), new Float32Array(count)];
    for (const { path, probability } of files) {
      since(this.byPath.get(path)).forEach((at, newer, all) => {
        votes[at]! += probability;
        firstVotes[at]! += probability / (all.length - newer);
      });
    }
    const promise = votes.map((vote, at) => {
      const { paths, time } = landings[at]!;
      const byFiles = Math.min(1, vote) / (paths.length || 1) ** 0.25;
      const weeks = (time * 1000 - createdAt) / (7 * DAY_MS);
      return (matches.weightIn(at, early) / norms[at]! + 0.1 * byFiles) * (1 + 1 / (1 + weeks));
    });

    const citing = since(this.byNumber.get(number));
    // To undo what came after the issue cannot fix it, although the revert quotes a fix's words.
    const shortlist = [...new Set([...citing, ...bestIndices(promise, SHORTLIST)])].filter(
      (at) => (landings[at]!.undoesFrom ?? 0) * 1000 < createdAt,
    );
    return shortlist.map((at) => {
      const { sha, subject, paths, bag, titles, titleTerms, closes } = landings[at]!;
      const shared = { prose: 0, title: 0, rare: 0, rarest: 0 };
      matches.forEachIn(at, (term, times) => {
        const rarity = rarities[term]!;
        const older = olderShare * (this.frequencies.get(terms[term]!) ?? 0);
        shared.prose += prose[term]! * damped(times);
        shared.title += query.title[term] ? rarity : 0;
        shared.rare += rarity / RARE / (matches.frequencies[term]! + older);
        shared.rarest = Math.max(shared.rarest, rarity);
      });
      const inIssue = titleTerms.filter((term) => query.table.find(term) >= 0);
      const rarityOfAll = (some: Int32Array): number => sumOf(some, (term) => this.rarity(term));
      const tests = paths.filter((path) => kindOfPath(path) === 'test').length;
      const likeliest = files.find(({ path }) => paths.includes(path));
      const words = sharedWords(query, matches, at, early);
      return {
        commit: sha,
        subject,
        features: {
          bias: 1,
          cosine: shared.prose / norms[at]!,
          titleInMessage: shared.title / titleRarity,
          subjectInIssue: rarityOfAll(inIssue) / (rarityOfAll(titleTerms) || 1),
          rareWords: Math.log1p(shared.rare),
          rarestWord: shared.rarest / RARE,
          messageLength: Math.log1p(bag.terms.length) / 4,
          firstToLikelyFiles: Math.sqrt(firstVotes[at]!),
          onlyLikelyFiles: Math.sqrt(votes[at]! / Math.max(1, paths.length - tests)),
          likeliestFile: files[0]?.probability ?? 0,
          changesBetween: Math.log(count - at) / 6,
          isFix: Number(FIX_WORD.test(titles)),
          hasTests: Number(tests > 0),
        },
        reasons: [
          ...(words.length > 0 ? [`its message has ${quoteAll(words)}`] : []),
          ...(likeliest ? [`changed ${quote(likeliest.path)}`] : []),
        ],
        citation: closes.includes(number) ? 'closes' : citing.includes(at) ? 'mentions' : undefined,
      };
    });
  }

  private rarity(term: Term): number {
    return rarityOf(this.documents, this.frequencies.get(term) ?? 0);
  }
}

function damped(count: number): number {
  return 1 + Math.log(count);
}

function normOf(vector: Float32Array): number {
  return Math.sqrt(sumOf(vector, (value) => value * value)) || 1;
}

/** A query's unit TF-IDF vector, with the rarity of the other side already in it. */
function forCosine(weights: Float32Array, rarities: Float32Array): Float32Array {
  const vector = weights.map((weight, at) => weight * rarities[at]!);
  const norm = normOf(vector);
  return vector.map((value, at) => (value * rarities[at]!) / norm);
}
