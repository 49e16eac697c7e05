import type { Embedder } from '../../embed/embedder.js';
import { diversify } from '../../search/diverse.js';
import { searchFunctions } from '../../search/functions.js';
import { parseQuery } from '../../search/query.js';
import type { Hit, Source } from '../../search/types.js';
import { groupBy } from '../../support/collections.js';
import { UserError } from '../../support/errors.js';
import type { Progress } from '../../support/progress.js';
import { languageOf } from '../../text/language.js';
import { meanMetrics, type Placing, ranksIn } from '../files/metrics.js';
import { type Subject, withDocsHidden } from './hidden-docs.js';
import { placeOf, sampleQueries } from './queries.js';

/** Gives the places of the functions that it finds, best first. */
export type Searcher = (query: string) => string[] | Promise<string[]>;

export interface SearchEvalOptions {
  embedder?: Embedder;
  progress?: Progress;
  /** Other engines to score on the same functions and queries. */
  peers?: (source: Source) => Promise<Record<string, Searcher>>;
}

/** By method. Both measures look at the first ten results. */
export type MethodScores = Record<string, Record<Spelling, { mrr: number; ndcg: number }>>;

export interface SearchSummary {
  overall: { queries: number; methods: MethodScores };
  repositories: {
    repo: string;
    commit: string;
    language: string;
    queries: number;
    methods: MethodScores;
  }[];
}

type Spelling = 'clean' | 'typo';
type Trial = Placing & { method: string; spelling: Spelling };

const QUERIES_PER_REPOSITORY = 300;
const TOP = 10;

/** Scores function search on doc comments that it has never seen. */
export async function evaluateSearch(
  subjects: readonly Subject[],
  { embedder, progress, peers }: SearchEvalOptions = {},
): Promise<SearchSummary> {
  const repositories: SearchSummary['repositories'] = [];
  const allTrials: Trial[][] = [];
  for (const subject of subjects) {
    const { repo, commit } = subject;
    await withDocsHidden(subject, embedder, async (source, docs) => {
      const queries = sampleQueries(source, docs, QUERIES_PER_REPOSITORY);
      if (queries.length === 0)
        throw new UserError(
          `${repo} has no doc comments on functions to use as queries. Give another repository.`,
        );
      const searchers = Object.entries({ ...ownSearchers(source), ...(await peers?.(source)) });
      const trials: Trial[] = [];
      for (const [done, query] of queries.entries()) {
        for (const spelling of ['clean', 'typo'] as const) {
          for (const [method, searcher] of searchers) {
            const ranks = ranksIn(
              [...new Set((await searcher(query[spelling])).slice(0, TOP))],
              query.answers,
            );
            trials.push({ method, spelling, ranks, answerSize: query.answers.length });
          }
        }
        progress?.(`Searching ${repo}`, done + 1, queries.length);
      }
      const [[language]] = [...groupBy(docs, ({ path }) => languageOf(path)!)].sort(
        (a, b) => b[1].length - a[1].length,
      ) as [[string, never]];
      repositories.push({
        repo,
        commit,
        language,
        queries: queries.length,
        methods: scoresOf(trials),
      });
      allTrials.push(trials);
    });
  }
  const queries = repositories.reduce((sum, entry) => sum + entry.queries, 0);
  return { overall: { queries, methods: scoresOf(allTrials.flat()) }, repositories };
}

function ownSearchers(source: Source): Record<string, Searcher> {
  const { snapshot } = source;
  const searcher =
    (meaningShare?: number, choose = (hits: Hit[]): Hit[] => hits): Searcher =>
    async (text) => {
      const hits = await searchFunctions([source], parseQuery(text, [snapshot]), { meaningShare });
      return choose(hits).map(({ file, lines }) => placeOf(snapshot.files[file!]!.path, lines![0]));
    };
  return {
    text: searcher(0),
    embedder: searcher(1),
    blend: searcher(),
    diverse: searcher(undefined, (hits) => diversify(hits, TOP)),
  };
}

function scoresOf(trials: readonly Trial[]): MethodScores {
  const scores = [...groupBy(trials, ({ method }) => method)].map(([method, group]) => {
    const meanOf = (spelling: Spelling): { mrr: number; ndcg: number } => {
      const { mrr, ndcg } = meanMetrics(group.filter((trial) => trial.spelling === spelling));
      return { mrr, ndcg };
    };
    return [method, { clean: meanOf('clean'), typo: meanOf('typo') }] as const;
  });
  return Object.fromEntries(scores);
}
