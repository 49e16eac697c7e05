import { withPath } from '../embed/local/local-embedder.js';
import { TermVectors } from '../embed/local/term-vectors.js';
import { Matches, times } from '../text/bm25.js';
import { seededRandom, shuffled } from '../support/random.js';
import { dot, normalise } from '../support/vectors.js';
import type { TermBag } from '../text/terms.js';
import { bagOf } from '../text/tokenizer.js';
import { type Profile, profileOf } from './profile.js';
import type { SearchQuery } from './query.js';
import type { Hit, Source } from './types.js';

const WEIGHTS = { about: 0.15, readme: 0.3, code: 0.3, meaning: 0.25 };
/** Shared out evenly, so that a large repository does not take the space for itself. */
const TRAINING_FILES = 3000;
const PARAGRAPHS_PER_README = 30;

/** One vector for each repository, and the way to embed a query beside them. */
interface Space {
  vectors: Float32Array[];
  embed(query: string): Promise<Float32Array>;
}

/** Finds whole repositories by what they are about. */
export class RepositoryIndex {
  private constructor(
    private readonly sources: readonly Source[],
    private readonly profiles: readonly Profile[],
    private readonly space: Space,
  ) {}

  static async of(sources: readonly Source[]): Promise<RepositoryIndex> {
    const profiles: Profile[] = [];
    for (const source of sources) profiles.push(await profileOf(source));
    const embedder = sources[0]?.snapshot.embedder;
    if (!embedder?.readsText) return new RepositoryIndex(sources, profiles, learnSpace(profiles));
    const texts = profiles.map(({ about, readme }) => `${about}\n${readme}`);
    const vectors = await embedder.embedPassages(
      texts.map((text) => ({ path: 'README', text, bag: bagOf(text) })),
    );
    return new RepositoryIndex(sources, profiles, {
      vectors,
      embed: (title) => embedder.embedIssue({ title, body: null }),
    });
  }

  async search(query: SearchQuery): Promise<Hit[]> {
    const { profiles, space } = this;
    const bm25 = (bags: TermBag[]): number[] => {
      const matches = Matches.ofShort(query.table, bags);
      return sharesOfBest(matches.bm25(times(query.weights, matches.rarities())));
    };
    const about = bm25(profiles.map((profile) => bagOf(profile.about)));
    const readme = bm25(profiles.map((profile) => bagOf(profile.readme)));
    const code = sharesOfBest(codeScores(profiles, query));
    const wanted = await space.embed(query.text);
    const meaning = sharesOfBest(space.vectors.map((vector) => Math.max(0, dot(wanted, vector))));
    return this.sources
      .map((source, at): Hit => {
        const score =
          WEIGHTS.about * about[at]! +
          WEIGHTS.readme * readme[at]! +
          WEIGHTS.code * code[at]! +
          WEIGHTS.meaning * meaning[at]!;
        return { source, file: profiles[at]!.readmeFile, symbol: null, lines: null, score };
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
  }
}

/** Each repository's local embedder has a space of its own, so one is learned over all of them. */
function learnSpace(profiles: readonly Profile[]): Space {
  const random = seededRandom(1);
  const samples = profiles.map(({ about, readme, code }) => ({
    prose: [about, ...readme.split(/\n\s*\n/)]
      .map(bagOf)
      .filter(({ terms }) => terms.length > 3)
      .slice(0, PARAGRAPHS_PER_README),
    code: shuffled(code, random)
      .slice(0, Math.ceil(TRAINING_FILES / profiles.length))
      .map(({ path, analysis }) => withPath(path, analysis.content)),
  }));
  const model = TermVectors.train(samples.flatMap(({ prose, code }) => [...prose, ...code]));
  const centreOf = (vectors: Float32Array[]): Float32Array => {
    const sum = new Float32Array(model.dimensions);
    for (const vector of vectors) vector.forEach((value, at) => (sum[at]! += value));
    normalise(sum);
    return sum;
  };
  const embedAll = (bags: TermBag[]): Float32Array => centreOf(bags.map((bag) => model.embed(bag)));
  return {
    vectors: samples.map(({ prose, code }) => centreOf([embedAll(prose), embedAll(code)])),
    embed: (query) => Promise.resolve(model.embed(bagOf(query))),
  };
}

/** Nearly every word is somewhere in a large repository; what counts is the share of its files that use it. */
function codeScores(profiles: readonly Profile[], { table, weights }: SearchQuery): number[] {
  const spreads = profiles.map(({ code }) => {
    const { frequencies } = Matches.ofShort(
      table,
      code.map(({ analysis }) => analysis.content),
    );
    return Float32Array.from(frequencies, (count) => Math.sqrt(count / (code.length || 1)));
  });
  const totals = weights.map((_, term) => spreads.reduce((sum, spread) => sum + spread[term]!, 0));
  return spreads.map((spread) =>
    spread.reduce(
      (sum, value, term) =>
        sum +
        (value && weights[term]! * value * Math.log(1 + (profiles.length * value) / totals[term]!)),
      0,
    ),
  );
}

function sharesOfBest(scores: Iterable<number>): number[] {
  const best = Math.max(0, ...scores) || 1;
  return Array.from(scores, (score) => score / best);
}
